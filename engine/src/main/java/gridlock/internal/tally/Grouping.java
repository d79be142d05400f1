package gridlock.internal.tally;

import gridlock.experiment.Estimate;
import java.util.Arrays;

/**
 * How the replicas behind a mean fall into groups that share a clock, and the standard error that
 * follows, by the one-way analysis of variance with random effects.
 *
 * <p>The spread between many groups measures what a group has in common. With few it is too noisy,
 * so an estimate from blocks of time is weighed in, each by its degrees of freedom. The error is
 * then widened by Student's factor, so that twice the error keeps its 95% however few the groups.
 *
 * @param squaredSizes the sum over the groups of their sizes squared
 */
public record Grouping(long replicas, long groups, long squaredSizes) {
  /** From this many groups on, their spread alone counts: blocks miss the slowest correlations. */
  private static final int MANY = 33;

  /**
   * The variance that a group's replicas have in common over that which each has by itself, as
   * blocks of time show it.
   */
  public record Blocks(double common, int freedom) {
    /** No estimate. */
    public static final Blocks NONE = new Blocks(0, 0);

    public Blocks larger(Blocks other) {
      return common >= other.common ? this : other;
    }
  }

  /**
   * Sums of squared distances from the mean.
   *
   * @param total of the replicas
   * @param between of their groups' means, once for each replica
   */
  public record Spread(double total, double between) {}

  /** The mean and its standard error where each value is a group by itself. */
  public static Estimate ofIndependent(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Estimate(mean, Math.sqrt(squares / values.length / (values.length - 1)));
  }

  /** The standard error of the mean; NaN if nothing measures it. */
  public double error(Spread spread, Blocks blocks) {
    double variance = variance(spread, blocks);
    if (groups == replicas || !(variance > 0)) {
      return Math.sqrt(variance / (double) replicas);
    }
    // The common part has few degrees of freedom, and looks smallest just when it is underrated,
    // so it counts for at least a quarter.
    // Then comes the Cornish-Fisher series of Student's t at z = 2.
    double excess = 1 - within(spread) / variance;
    double inverse =
        (1 + 3 * excess) / 4 / (groupFreedom() + blockFreedom(blocks))
            + 1.0 / (double) (replicas - 1);
    double student = 1 + inverse * (1.25 + inverse * (1.53 + inverse * 1.43));
    return student * Math.sqrt(variance / (double) replicas);
  }

  /** The variance of the mean over that of as many independent replicas. */
  public double varianceRatio(Spread spread, Blocks blocks) {
    double variance = variance(spread, blocks);
    double common = (variance - within(spread)) / meanSize();
    return groups == replicas ? 1 : variance / (within(spread) + common);
  }

  /** About how many independent values stand behind an error. */
  public int freedom(Blocks blocks) {
    return (int) Math.min(replicas - 1.0, Math.max(1, groupFreedom() + blockFreedom(blocks) / 2));
  }

  /**
   * The variance of the mean, times the replicas. Given the clock they are independent, so it is
   * never below that within.
   */
  private double variance(Spread spread, Blocks blocks) {
    if (groups == replicas) {
      return Math.max(0, spread.total()) / (double) (replicas - 1);
    }
    double within = within(spread);
    double weighted = blockFreedom(blocks) * blocks.common() * within;
    if (groups > 1) {
      weighted +=
          groupFreedom() * (spread.between() / (double) (groups - 1) - within) / effectiveSize();
    }
    return within + meanSize() * Math.max(0, weighted / (groupFreedom() + blockFreedom(blocks)));
  }

  private double within(Spread spread) {
    return Math.max(0, spread.total() - spread.between()) / (double) (replicas - groups);
  }

  /** The size of a replica's group, averaged over the replicas. */
  private double meanSize() {
    return (double) squaredSizes / (double) replicas;
  }

  /** The analysis of variance's n0 for groups of unequal size. */
  private double effectiveSize() {
    return ((double) replicas - meanSize()) / (double) (groups - 1);
  }

  /** A last group of a few replicas says little. */
  private double groupFreedom() {
    return groups < 2 ? 0 : (double) (groups - 1) * Math.pow(effectiveSize() / meanSize(), 2);
  }

  private double blockFreedom(Blocks blocks) {
    return blocks.freedom() * Math.max(0, 1 - (double) (groups - 1) / (MANY - 1));
  }
}

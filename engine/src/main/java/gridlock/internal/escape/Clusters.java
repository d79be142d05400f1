package gridlock.internal.escape;

import gridlock.experiment.EscapeResult.Replica;
import gridlock.internal.tally.Grouping;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Errors of means over escaped replicas that fall into clusters: those of a graph, or of a clock.
 */
final class Clusters {
  private final List<Replica> replicas;
  private final boolean sharedClock;

  /** Each replica's cluster, counted from 0. */
  private final int[] clusterOf;

  private final int[] sizes;

  /**
   * The replicas are in order, so that each cluster's stand together.
   *
   * @param sharedClock whether a cluster's replicas are independent but for their clock
   */
  Clusters(List<Replica> replicas, IntUnaryOperator cluster, boolean sharedClock) {
    this.replicas = replicas;
    this.sharedClock = sharedClock;
    clusterOf = new int[replicas.size()];
    for (int k = 1; k < clusterOf.length; k++) {
      boolean same =
          cluster.applyAsInt(replicas.get(k).replica())
              == cluster.applyAsInt(replicas.get(k - 1).replica());
      clusterOf[k] = clusterOf[k - 1] + (same ? 0 : 1);
    }
    sizes = new int[clusterOf.length == 0 ? 0 : clusterOf[clusterOf.length - 1] + 1];
    Arrays.stream(clusterOf).forEach(index -> sizes[index]++);
  }

  int count() {
    return sizes.length;
  }

  /** The standard error of the mean of a value of each replica. */
  double error(ToDoubleFunction<Replica> value) {
    if (sharedClock) {
      return grouping().error(spread(value), Grouping.Blocks.NONE);
    }
    double squares = Arrays.stream(centredSums(value)).map(sum -> sum * sum).sum();
    return count() < 2
        ? Double.NaN
        : Math.sqrt(squares * count() / (count() - 1)) / replicas.size();
  }

  double varianceRatio(ToDoubleFunction<Replica> value) {
    return replicas.size() < 2
        ? Double.NaN
        : grouping().varianceRatio(spread(value), Grouping.Blocks.NONE);
  }

  /**
   * The error of the share of replicas that is left after 0, 1, 2 and so on of them have escaped.
   */
  double[] survivalErrors() {
    int[] order =
        IntStream.range(0, replicas.size())
            .filter(k -> !replicas.get(k).censored())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> replicas.get(k).time()))
            .mapToInt(k -> clusterOf[k])
            .toArray();
    Grouping grouping = grouping();
    double count = replicas.size();
    double[] errors = new double[order.length + 1];
    int[] gone = new int[sizes.length];
    double squares = 0;
    for (int escaped = 1; escaped <= order.length; escaped++) {
      int cluster = order[escaped - 1];
      squares += (2.0 * gone[cluster]++ + 1) / sizes[cluster];
      double centre = (double) escaped * escaped / count;
      errors[escaped] =
          sharedClock && escaped < count
              ? grouping.error(
                  new Grouping.Spread(escaped - centre, squares - centre), Grouping.Blocks.NONE)
              : Math.sqrt(escaped - centre) / count;
    }
    return errors;
  }

  private Grouping grouping() {
    return new Grouping(
        replicas.size(), count(), Arrays.stream(sizes).mapToLong(size -> (long) size * size).sum());
  }

  private Grouping.Spread spread(ToDoubleFunction<Replica> value) {
    double centre = mean(value);
    double[] sums = centredSums(value);
    DoubleStream own = replicas.stream().mapToDouble(value).map(one -> Math.pow(one - centre, 2));
    DoubleStream between =
        IntStream.range(0, count()).mapToDouble(k -> sums[k] * sums[k] / sizes[k]);
    return new Grouping.Spread(own.sum(), between.sum());
  }

  private double[] centredSums(ToDoubleFunction<Replica> value) {
    double centre = mean(value);
    double[] sums = new double[count()];
    for (int k = 0; k < clusterOf.length; k++) {
      sums[clusterOf[k]] += value.applyAsDouble(replicas.get(k)) - centre;
    }
    return sums;
  }

  double mean(ToDoubleFunction<Replica> value) {
    return replicas.stream().mapToDouble(value).sum() / replicas.size();
  }
}

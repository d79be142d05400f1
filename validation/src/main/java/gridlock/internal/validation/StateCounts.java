package gridlock.internal.validation;

import gridlock.experiment.Estimate;
import gridlock.experiment.Simulation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The states in which the replicas of a tiny graph were found, and goodness-of-fit tests on them.
 */
final class StateCounts implements Simulation.Snapshots {
  /** Rarer states are pooled, so that chi-squared holds far into its tail. */
  private static final double LEAST_EXPECTED = 50;

  private static final int LAGS = 64;

  private final StateSpace space;
  private final int[][] replicas;

  StateCounts(StateSpace space, int count) {
    this.space = space;
    replicas = new int[count][];
  }

  @Override
  public void accept(int replica, int[] queues) {
    replicas[replica] = queues;
  }

  long count(Predicate<int[]> test) {
    return Arrays.stream(replicas).filter(test).count();
  }

  Estimate mean(ToDoubleFunction<int[]> value) {
    double mean = Arrays.stream(replicas).mapToDouble(value).average().orElseThrow();
    double squares =
        Arrays.stream(replicas)
            .mapToDouble(queues -> Math.pow(value.applyAsDouble(queues) - mean, 2))
            .sum();
    return new Estimate(mean, Math.sqrt(squares / replicas.length / (replicas.length - 1)));
  }

  /** Pearson's test of the whole distribution. */
  Check follows(String name, double[] law) {
    int[] seen = new int[law.length];
    Arrays.stream(replicas).forEach(queues -> seen[space.number(queues)]++);
    List<Integer> rarestFirst =
        IntStream.range(0, law.length)
            .boxed()
            .sorted(Comparator.comparingDouble(state -> law[state]))
            .toList();
    double statistic = 0;
    int cells = 0;
    double expected = 0;
    int observed = 0;
    for (int state : rarestFirst) {
      expected += law[state] * replicas.length;
      observed += seen[state];
      if (law[state] == 0 && seen[state] > 0) {
        statistic = Double.POSITIVE_INFINITY;
      }
      if (expected >= LEAST_EXPECTED) {
        statistic += Math.pow(observed - expected, 2) / expected;
        cells++;
        expected = 0;
        observed = 0;
      }
    }
    return Check.chiSquared(name, statistic, cells - 1);
  }

  /** Ljung and Box's test that a node's queue is uncorrelated between nearby replicas. */
  Check isUncorrelated(String name, int node) {
    double mean = mean(queues -> queues[node]).mean();
    double[] apart = Arrays.stream(replicas).mapToDouble(queues -> queues[node] - mean).toArray();
    int count = apart.length;
    IntToDoubleFunction product =
        lag -> IntStream.range(lag, count).mapToDouble(k -> apart[k] * apart[k - lag]).sum();
    double variance = product.applyAsDouble(0);
    double sum =
        IntStream.rangeClosed(1, LAGS)
            .mapToDouble(lag -> Math.pow(product.applyAsDouble(lag) / variance, 2) / (count - lag))
            .sum();
    return Check.chiSquared(name, count * (count + 2.0) * sum, LAGS);
  }
}

package gridlock.internal.steady;

import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The tallies of one point, with the estimators that turn them into means and errors. With one
 * graph, errors come from the spread between its replicas and their groups; with several, from that
 * between the graphs.
 */
record Ensemble(List<Tally> tallies, boolean severalGraphs, Schedule schedule) {
  int replicas() {
    return tallies.stream().mapToInt(Tally::replicas).sum();
  }

  /** About how many independent values stand behind an error. */
  int units() {
    Tally first = tallies.getFirst();
    return severalGraphs ? tallies.size() : 1 + first.totals.grouping().freedom(first.anyBlocks());
  }

  Estimate pool(Function<Tally, Estimate> estimate) {
    return pool(tallies, estimate, _ -> 1);
  }

  /** The weighted mean over the graphs, with a ratio's error. Those of weight 0 are left out. */
  <T> Estimate pool(List<T> graphs, Function<T, Estimate> estimate, ToDoubleFunction<T> weight) {
    if (!severalGraphs) {
      return estimate.apply(graphs.getFirst());
    }
    List<T> used = graphs.stream().filter(graph -> weight.applyAsDouble(graph) > 0).toList();
    double[] weights = used.stream().mapToDouble(weight).toArray();
    double[] values = used.stream().mapToDouble(graph -> estimate.apply(graph).mean()).toArray();
    double total = Arrays.stream(weights).sum();
    double mean =
        IntStream.range(0, values.length).mapToDouble(k -> weights[k] * values[k]).sum() / total;
    double spread = 0;
    for (int k = 0; k < values.length; k++) {
      double share = weights[k] / total * (values[k] - mean);
      spread += share * share;
    }
    return new Estimate(
        mean,
        values.length < 2 ? Double.NaN : Math.sqrt(spread * values.length / (values.length - 1)));
  }

  /** One of the totals, per node and times a factor. */
  Estimate perNode(int total, double factor) {
    return pool(tally -> tally.mean(total).times(factor / tally.nodes));
  }

  /**
   * The rate of a total in the second half of the measurement, less that in the first, per node.
   */
  Estimate trend(int total, int early) {
    double late = 1 / ((double) (schedule.end - schedule.half) * schedule.dt);
    double first = -late - 1 / ((double) (schedule.half - schedule.start) * schedule.dt);
    return pool(
        tally -> {
          double mean = late * tally.totals.mean(total) + first * tally.totals.mean(early);
          double error = tally.error(new int[] {total, early}, late, first);
          return new Estimate(mean, error).times(1.0 / tally.nodes);
        });
  }

  Estimate rho() {
    return perCreation(Tally.GAIN, schedule.time(), new Estimate(0, 0));
  }

  /** One of the totals, per node and sample. */
  Estimate perSample(int total) {
    return perNode(total, 1.0 / (double) schedule.samples);
  }

  Estimate density() {
    return perSample(Tally.QUEUES);
  }

  /** By Little's law: the particles over the rate at which they are created. */
  Estimate sojournTime() {
    return perCreation(Tally.QUEUES, (double) schedule.samples, Estimate.NONE);
  }

  Estimate congested() {
    return pool(Phases::congested);
  }

  Estimate jammed() {
    return pool(Phases::jammed);
  }

  Estimate flux() {
    return perNode(Tally.HOPS, 1 / schedule.time());
  }

  Estimate velocity() {
    return pool(tallies, this::velocityOn, tally -> tally.totals.mean(Tally.QUEUES) / tally.nodes);
  }

  Estimate variance() {
    return pool(this::varianceOn);
  }

  /**
   * One of the totals over the creation rate and a divisor; {@code otherwise} if that rate is 0.
   */
  private Estimate perCreation(int total, double divisor, Estimate otherwise) {
    return pool(
        tally ->
            tally.creation == 0
                ? otherwise
                : tally.mean(total).times(1 / (tally.creation * divisor)));
  }

  private Estimate velocityOn(Tally tally) {
    double queues = tally.totals.mean(Tally.QUEUES);
    double ratio = tally.totals.mean(Tally.HOPS) / queues;
    double error = tally.error(new int[] {Tally.HOPS, Tally.QUEUES}, 1, -ratio) / queues;
    return new Estimate(ratio, error).times((double) schedule.samples / schedule.time());
  }

  private Estimate varianceOn(Tally tally) {
    double perQueue = 1 / ((double) schedule.samples * tally.nodes);
    double mean = tally.totals.mean(Tally.QUEUES) * perQueue;
    double variance = 0;
    for (int set = 0; set < tally.degrees.length; set++) {
      variance +=
          (double) tally.classSizes[set] / tally.nodes * varianceAbout(mean, tally.ofClass(set));
    }
    int[] parts = {Tally.SQUARE, Tally.SQUARE_FRACTION, Tally.QUEUES};
    return new Estimate(variance, tally.error(parts, 1, Tally.FRACTION, -2 * mean * perQueue));
  }

  /** The mean squared distance of the queues from that length. */
  static double varianceAbout(double length, RunResult.Queues queues) {
    double apart = queues.length().mean() - length;
    return queues.variance() + apart * apart;
  }
}

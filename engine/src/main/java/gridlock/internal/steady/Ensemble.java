package gridlock.internal.steady;

import gridlock.experiment.Estimate;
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
    return pool(estimate, _ -> 1);
  }

  /** The weighted mean over the graphs, with a ratio's error. Those of weight 0 are left out. */
  Estimate pool(Function<Tally, Estimate> estimate, ToDoubleFunction<Tally> weight) {
    if (!severalGraphs) {
      return estimate.apply(tallies.getFirst());
    }
    List<Tally> used = tallies.stream().filter(tally -> weight.applyAsDouble(tally) > 0).toList();
    double[] weights = used.stream().mapToDouble(weight).toArray();
    double[] values = used.stream().mapToDouble(tally -> estimate.apply(tally).mean()).toArray();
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
        tally ->
            new Estimate(
                    late * tally.totals.mean(total) + first * tally.totals.mean(early),
                    tally.error(new int[] {total, early}, late, first))
                .times(1.0 / tally.nodes));
  }

  Estimate rho() {
    return pool(
        tally ->
            tally.creation == 0
                ? new Estimate(0, 0)
                : tally.mean(Tally.GAIN).times(1 / (tally.creation * schedule.time())));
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
    return pool(
        tally ->
            tally.creation == 0
                ? Estimate.NONE
                : tally.mean(Tally.QUEUES).times(1 / (tally.creation * (double) schedule.samples)));
  }

  Estimate congested() {
    return pool(tally -> Phases.congested(tally, schedule));
  }

  Estimate jammed() {
    return pool(tally -> Phases.jammed(tally, schedule));
  }

  Estimate flux() {
    return perNode(Tally.HOPS, 1 / schedule.time());
  }
}

package gridlock.internal.steady;

import gridlock.experiment.Details;
import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.internal.kernels.QueueBins;
import gridlock.internal.tally.Grouping;
import gridlock.internal.tally.NodeSetTally;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns a point's tallies into its result. */
final class Summary {
  private final Ensemble ensemble;
  private final Schedule schedule;
  private final double samples;

  private Summary(Ensemble ensemble) {
    this.ensemble = ensemble;
    schedule = ensemble.schedule();
    samples = (double) schedule.samples;
  }

  static Estimate velocity(Ensemble ensemble) {
    return ensemble.pool(
        new Summary(ensemble)::velocityOn, tally -> tally.totals.mean(Tally.QUEUES) / tally.nodes);
  }

  static Estimate variance(Ensemble ensemble) {
    return ensemble.pool(new Summary(ensemble)::varianceOn);
  }

  /** A shard with no group to run has no tally, and so no value. */
  static RunResult of(
      Ensemble ensemble, boolean withNodes, List<String> warnings, Details details) {
    return new Summary(ensemble).result(withNodes, warnings, details);
  }

  private RunResult result(boolean withNodes, List<String> warnings, Details details) {
    List<RunResult.DegreeClass> degrees =
        ensemble.tallies().stream()
            .flatMapToLong(tally -> Arrays.stream(tally.degrees))
            .distinct()
            .sorted()
            .mapToObj(this::degreeClass)
            .toList();
    int distances = ensemble.tallies().stream().mapToInt(Correlation::distances).min().orElse(0);
    return new RunResult(
        ensemble.replicas(),
        (double) schedule.start * schedule.dt,
        schedule.time(),
        Observable.RHO.in(details),
        Observable.DENSITY.in(details),
        Observable.EMPTY.in(details),
        Observable.FULL.in(details),
        Observable.FLUX.in(details),
        Observable.VELOCITY.in(details),
        Observable.VARIANCE.in(details),
        Observable.CONGESTED.in(details),
        Observable.JAMMED.in(details),
        withNodes ? nodes(ensemble.tallies().getFirst()) : List.of(),
        degrees,
        bins(),
        IntStream.range(0, ensemble.tallies().isEmpty() ? 0 : schedule.moments.length)
            .mapToObj(this::moment)
            .toList(),
        IntStream.range(0, distances)
            .mapToObj(r -> ensemble.pool(tally -> Correlation.at(tally, r)))
            .toList(),
        List.copyOf(warnings),
        details);
  }

  private Estimate velocityOn(Tally tally) {
    double queues = tally.totals.mean(Tally.QUEUES);
    double ratio = tally.totals.mean(Tally.HOPS) / queues;
    double error = tally.error(new int[] {Tally.HOPS, Tally.QUEUES}, 1, -ratio) / queues;
    return new Estimate(ratio, error).times(samples / schedule.time());
  }

  private Estimate varianceOn(Tally tally) {
    double perQueue = 1 / (samples * tally.nodes);
    double mean = tally.totals.mean(Tally.QUEUES) * perQueue;
    double variance = 0;
    for (int set = 0; set < tally.degrees.length; set++) {
      RunResult.Queues queues = queues(tally, tally.byDegree, set, tally.classSizes[set]);
      double apart = queues.length().mean() - mean;
      variance +=
          (double) tally.classSizes[set] / tally.nodes * (queues.variance() + apart * apart);
    }
    int[] parts = {Tally.SQUARE, Tally.SQUARE_FRACTION, Tally.QUEUES};
    return new Estimate(variance, tally.error(parts, 1, Tally.FRACTION, -2 * mean * perQueue));
  }

  private List<RunResult.Queues> nodes(Tally tally) {
    return IntStream.range(0, tally.hasNodes() ? tally.nodes : 0)
        .mapToObj(node -> queues(tally, tally.byNode, node, 1))
        .toList();
  }

  private RunResult.Queues queues(Tally tally, NodeSetTally sets, int set, long size) {
    Grouping.Blocks common =
        tally.blocks(sets == tally.byNode ? tally.nodeBlock(set) : tally.classBlock(set));
    double sampled = samples * (double) size * tally.replicas();
    return new RunResult.Queues(
        tally.mean(sets.queues, set, common).times(1 / (samples * (double) size)),
        sets.variance(set, schedule.samples, size * tally.replicas()),
        sets.empty.toDouble(set) / sampled,
        sets.full.toDouble(set) / sampled,
        tally.mean(sets.gains, set, common).times(1 / (schedule.time() * (double) size)));
  }

  private RunResult.DegreeClass degreeClass(long degree) {
    ToDoubleFunction<Tally> size =
        tally -> tally.classOf(degree) < 0 ? 0 : (double) tally.classSizes[tally.classOf(degree)];
    Map<Tally, RunResult.Queues> own = new HashMap<>();
    Function<Function<RunResult.Queues, Estimate>, Estimate> pooled =
        part ->
            ensemble.pool(
                tally ->
                    part.apply(
                        own.computeIfAbsent(
                            tally,
                            _ ->
                                queues(
                                    tally,
                                    tally.byDegree,
                                    tally.classOf(degree),
                                    (long) size.applyAsDouble(tally)))),
                size);
    Estimate length = pooled.apply(RunResult.Queues::length);
    ToDoubleFunction<ToDoubleFunction<RunResult.Queues>> mean =
        part -> pooled.apply(queues -> new Estimate(part.applyAsDouble(queues), 0)).mean();
    double variance =
        mean.applyAsDouble(
            queues -> {
              double apart = queues.length().mean() - length.mean();
              return queues.variance() + apart * apart;
            });
    return new RunResult.DegreeClass(
        (int) degree,
        ensemble.tallies().stream().mapToDouble(size).average().orElseThrow(),
        new RunResult.Queues(
            length,
            variance,
            mean.applyAsDouble(RunResult.Queues::empty),
            mean.applyAsDouble(RunResult.Queues::full),
            pooled.apply(RunResult.Queues::growth)));
  }

  private List<RunResult.Bin> bins() {
    int count =
        ensemble.tallies().stream().mapToInt(tally -> tally.histogram.size()).max().orElse(0);
    return IntStream.range(0, count)
        .mapToObj(
            bin ->
                new RunResult.Bin(
                    (int) QueueBins.shortest(bin),
                    (int) (QueueBins.shortest(bin + 1) - 1),
                    ensemble.pool(
                        tally ->
                            tally.mean(tally.histogram, bin).times(1 / (samples * tally.nodes)))))
        .toList();
  }

  private RunResult.Moment moment(int index) {
    double since =
        index == 0
            ? Double.NaN
            : (double) (schedule.moments[index] - schedule.moments[index - 1]) * schedule.dt;
    return new RunResult.Moment(
        (double) schedule.moments[index] * schedule.dt,
        ensemble.pool(
            tally ->
                tally
                    .mean(tally.seriesParticles, index, tally.blocks(Tally.PARTICLES_BLOCK))
                    .times(1.0 / tally.nodes)),
        ensemble.pool(
            tally ->
                tally
                    .mean(tally.seriesHops, index, tally.blocks(Tally.HOPS_BLOCK))
                    .times(1 / (since * tally.nodes))));
  }
}

package gridlock.internal.steady;

import gridlock.experiment.Details;
import gridlock.experiment.Estimate;
import gridlock.experiment.Recording;
import gridlock.experiment.ReplicaResult;
import gridlock.experiment.RunResult;
import gridlock.experiment.RunResult.DegreeClass;
import gridlock.experiment.RunResult.Queues;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.kernels.QueueBins;
import gridlock.internal.steady.SweepSettings.Point;
import gridlock.internal.store.OldFormats;
import gridlock.internal.work.Plan;
import gridlock.internal.work.ResultDetails;
import gridlock.internal.work.StepErrorWarnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Makes the result of a finished point: its estimates, its warnings and its details. */
final class Summary {
  private final SweepLayout layout;
  private final Plan plan;
  private final Point point;
  private final Graph graph;
  private final Ensemble ensemble;
  private final List<Tally> tallies;
  private final Schedule schedule;

  Summary(SweepLayout layout, Chain chain, int position) {
    this.layout = layout;
    plan = layout.plan;
    point = chain.points.get(position);
    graph = layout.compiler.first(chain.source);
    ensemble = chain.ensemble(position);
    tallies = ensemble.tallies();
    schedule = chain.schedule;
  }

  SweepPoint result(Optional<Recording> recording) {
    ResultDetails details = ResultDetails.of(plan, schedule.dt, graph);
    // A shard with no group to run has no tally, and so no value.
    if (tallies.isEmpty()) {
      Map<String, Estimate> none = Observable.all(_ -> Estimate.NONE);
      return result(
          List.of(Plan.EMPTY_SHARD),
          details.withFindings(Double.NaN, Double.NaN, none, List.of(), recording));
    }
    StationarityChecks checks = new StationarityChecks(ensemble, graph);
    List<String> warnings = new ArrayList<>(checks.warnings());
    StepErrorWarnings.ofState(plan.scheme(), point.model().on(graph), schedule.dt)
        .ifPresent(warnings::add);
    if (plan.precision().isPresent()
        && Precision.error(ensemble) > plan.precision().getAsDouble()) {
      warnings.add(
          "the relative error is %s, above --precision; raise --replicas or --time"
              .formatted(Require.show(Precision.error(ensemble), 2)));
    }
    OldFormats.warning(plan.stored(), layout.isLoop()).ifPresent(warnings::add);
    double ratio = Precision.varianceRatio(ensemble);
    Map<String, Estimate> observables = Observable.all(one -> one.estimate(ensemble, checks));
    return result(
        warnings,
        details.withFindings(ratio, checks.neededWarmup(), observables, replicas(), recording));
  }

  private SweepPoint result(List<String> warnings, Details details) {
    LongStream degrees = tallies.stream().flatMapToLong(tally -> Arrays.stream(tally.degrees));
    boolean withNodes = layout.sweep.nodes() && !tallies.isEmpty() && tallies.getFirst().hasNodes();
    int bins = tallies.stream().mapToInt(tally -> tally.histogram.size()).max().orElse(0);
    int distances = tallies.stream().mapToInt(Correlation::distances).min().orElse(0);
    RunResult result =
        new RunResult(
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
            withNodes ? list(tallies.getFirst().nodes, tallies.getFirst()::ofNode) : List.of(),
            degrees.distinct().sorted().mapToObj(this::degreeClass).toList(),
            list(bins, this::bin),
            list(tallies.isEmpty() ? 0 : schedule.moments.length, this::moment),
            list(distances, r -> ensemble.pool(tally -> Correlation.at(tally, r))),
            List.copyOf(warnings),
            details);
    return new SweepPoint(point.model(), point.down(), result);
  }

  private List<ReplicaResult> replicas() {
    List<ReplicaResult> all = new ArrayList<>();
    for (Tally tally : tallies) {
      tally.byReplica.forEach((replica, totals) -> all.add(replica(tally, replica, totals)));
    }
    return List.copyOf(all);
  }

  private ReplicaResult replica(Tally tally, int replica, long[] totals) {
    double sampled = (double) schedule.samples * tally.nodes;
    return new ReplicaResult(
        replica,
        plan.graphOf(replica),
        tally.creation == 0 ? 0 : (double) totals[Tally.GAIN] / (tally.creation * schedule.time()),
        (double) totals[Tally.QUEUES] / sampled,
        (double) totals[Tally.EMPTY] / sampled,
        (double) totals[Tally.FULL] / sampled,
        (double) totals[Tally.HOPS] / (schedule.time() * tally.nodes),
        totals[Tally.JAMMED] > 0);
  }

  /** Each graph counts by its nodes of that degree. */
  private DegreeClass degreeClass(long degree) {
    List<DegreeClass> graphs = new ArrayList<>();
    for (Tally tally : tallies) {
      int set = tally.classOf(degree);
      if (set >= 0) {
        graphs.add(
            new DegreeClass((int) degree, (double) tally.classSizes[set], tally.ofClass(set)));
      }
    }
    Estimate length = pool(graphs, Queues::length);
    Queues queues =
        new Queues(
            length,
            mean(graphs, own -> Ensemble.varianceAbout(length.mean(), own)),
            mean(graphs, Queues::empty),
            mean(graphs, Queues::full),
            pool(graphs, Queues::growth));
    double nodes = graphs.stream().mapToDouble(DegreeClass::nodes).sum() / tallies.size();
    return new DegreeClass((int) degree, nodes, queues);
  }

  private Estimate pool(List<DegreeClass> graphs, Function<Queues, Estimate> part) {
    return ensemble.pool(graphs, part.compose(DegreeClass::queues), DegreeClass::nodes);
  }

  private double mean(List<DegreeClass> graphs, ToDoubleFunction<Queues> part) {
    return pool(graphs, queues -> new Estimate(part.applyAsDouble(queues), 0)).mean();
  }

  private RunResult.Bin bin(int bin) {
    double samples = (double) schedule.samples;
    Function<Tally, Estimate> share =
        tally ->
            tally.mean(tally.histogram, bin, tally.anyBlocks()).times(1 / (samples * tally.nodes));
    int longest = (int) (QueueBins.shortest(bin + 1) - 1);
    return new RunResult.Bin((int) QueueBins.shortest(bin), longest, ensemble.pool(share));
  }

  private RunResult.Moment moment(int index) {
    long[] steps = schedule.moments;
    double since =
        index == 0 ? Double.NaN : (double) (steps[index] - steps[index - 1]) * schedule.dt;
    Function<Tally, Estimate> density =
        tally ->
            tally
                .mean(tally.seriesParticles, index, Tally.PARTICLES_BLOCK)
                .times(1.0 / tally.nodes);
    Function<Tally, Estimate> flux =
        tally ->
            tally.mean(tally.seriesHops, index, Tally.HOPS_BLOCK).times(1 / (since * tally.nodes));
    return new RunResult.Moment(
        (double) steps[index] * schedule.dt, ensemble.pool(density), ensemble.pool(flux));
  }

  private static <T> List<T> list(int size, IntFunction<T> item) {
    return IntStream.range(0, size).mapToObj(item).toList();
  }
}

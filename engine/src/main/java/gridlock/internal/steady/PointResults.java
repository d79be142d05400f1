package gridlock.internal.steady;

import gridlock.experiment.Estimate;
import gridlock.experiment.Recording;
import gridlock.experiment.ReplicaResult;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.recording.RecordingSettings;
import gridlock.internal.recording.Replay;
import gridlock.internal.start.StartingQueues;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Compiler;
import gridlock.internal.work.Job;
import gridlock.internal.work.Plan;
import gridlock.internal.work.ResultDetails;
import gridlock.internal.work.StepErrorWarnings;
import gridlock.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Makes the result of a finished point: its estimates, its warnings, its details and its recording.
 */
record PointResults(
    Job job,
    Compiler compiler,
    SteadySettings steady,
    RecordingSettings recording,
    boolean withNodes) {
  SweepPoint of(Chain chain, int position) {
    Plan plan = job.plan();
    Point point = chain.points.get(position);
    Graph graph = compiler.first(chain.source);
    Ensemble ensemble = chain.ensemble(position);
    ResultDetails details = ResultDetails.of(plan, chain.schedule.dt, graph);
    if (ensemble.tallies().isEmpty()) {
      return new SweepPoint(point.model(), point.down(), Summary.empty(chain.schedule, details));
    }
    StationarityChecks checks = new StationarityChecks(ensemble, graph);
    List<String> warnings = new ArrayList<>(checks.warnings());
    StepErrorWarnings.ofState(plan.scheme(), point.model().on(graph), chain.schedule.dt)
        .ifPresent(warnings::add);
    if (plan.precision().isPresent()
        && Precision.error(ensemble) > plan.precision().getAsDouble()) {
      warnings.add(
          "the relative error is "
              + Require.show(Precision.error(ensemble), 2)
              + ", above --precision; raise --replicas or --time");
    }
    if (plan.isLegacy()) {
      warnings.add(
          "begun by Gridlock 0.1.0, so congested and jammed may count fluctuations"
              + (chain.points.size() > 1 ? ", and the loop keeps its backlog" : ""));
    }
    details =
        details
            .withFindings(
                Precision.varianceRatio(ensemble),
                checks.isStationary() ? ensemble.sojournTime() : Estimate.NONE,
                checks.neededWarmup(),
                checks.settlingTime(),
                replicas(ensemble))
            .withRecording(
                recording.applies(plan) ? Optional.of(record(chain, graph)) : Optional.empty());
    return new SweepPoint(
        point.model(), point.down(), Summary.of(ensemble, withNodes, warnings, details));
  }

  private List<ReplicaResult> replicas(Ensemble ensemble) {
    Schedule schedule = ensemble.schedule();
    List<ReplicaResult> all = new ArrayList<>();
    for (Tally tally : ensemble.tallies()) {
      double sampled = (double) schedule.samples * tally.nodes;
      tally.byReplica.forEach(
          (replica, totals) ->
              all.add(
                  new ReplicaResult(
                      replica,
                      job.plan().graphOf(replica),
                      tally.creation == 0
                          ? 0
                          : (double) totals[Tally.GAIN] / (tally.creation * schedule.time()),
                      (double) totals[Tally.QUEUES] / sampled,
                      (double) totals[Tally.EMPTY] / sampled,
                      (double) totals[Tally.FULL] / sampled,
                      (double) totals[Tally.HOPS] / (schedule.time() * tally.nodes),
                      totals[Tally.JAMMED] > 0)));
    }
    return List.copyOf(all);
  }

  /** The frames are moments of the time series, evenly thinned. */
  private Recording record(Chain chain, Graph graph) {
    long[] moments = chain.schedule.moments;
    int frames = Math.min(moments.length, recording.frames(graph));
    long[][] steps = new long[recording.replicas()][];
    Arrays.fill(
        steps,
        IntStream.range(0, frames)
            .mapToLong(frame -> moments[frame * (moments.length - 1) / (frames - 1)])
            .toArray());
    Compiled compiled =
        compiler.compile(chain.source, 0, chain.points.getFirst().model(), chain.schedule.dt);
    RandomKey key = new RandomKey(job.plan().seed(), chain.firstSubstream);
    Network network = compiled.network();
    return Replay.record(
        job,
        job.plan(),
        compiled,
        key,
        steps,
        (batch, replicas) ->
            StartingQueues.put(steady.start().on(network), network, key, batch, replicas));
  }
}

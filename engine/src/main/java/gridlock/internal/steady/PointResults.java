package gridlock.internal.steady;

import gridlock.experiment.Recording;
import gridlock.experiment.ReplicaResult;
import gridlock.experiment.SweepPoint;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.steady.SweepSettings.Point;
import gridlock.internal.store.OldFormats;
import gridlock.internal.work.Plan;
import gridlock.internal.work.ResultDetails;
import gridlock.internal.work.StepErrorWarnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes the result of a finished point: its estimates, its warnings and its details. */
final class PointResults {
  private PointResults() {}

  static SweepPoint of(
      SweepLayout layout, Chain chain, int position, Optional<Recording> recording) {
    Plan plan = layout.plan;
    Point point = chain.points.get(position);
    Graph graph = layout.compiler.first(chain.source);
    Ensemble ensemble = chain.ensemble(position);
    ResultDetails details = ResultDetails.of(plan, chain.schedule.dt, graph);
    if (ensemble.tallies().isEmpty()) {
      return new SweepPoint(
          point.model(),
          point.down(),
          Summary.of(ensemble, false, List.of(Plan.EMPTY_SHARD), details));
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
    OldFormats.warning(plan.stored(), layout.isLoop()).ifPresent(warnings::add);
    details =
        details.withFindings(
            Precision.varianceRatio(ensemble),
            checks.neededWarmup(),
            Observable.all(ensemble, checks),
            replicas(plan, ensemble),
            recording);
    return new SweepPoint(
        point.model(), point.down(), Summary.of(ensemble, layout.sweep.nodes(), warnings, details));
  }

  private static List<ReplicaResult> replicas(Plan plan, Ensemble ensemble) {
    Schedule schedule = ensemble.schedule();
    List<ReplicaResult> all = new ArrayList<>();
    for (Tally tally : ensemble.tallies()) {
      double sampled = (double) schedule.samples * tally.nodes;
      tally.byReplica.forEach(
          (replica, totals) ->
              all.add(
                  new ReplicaResult(
                      replica,
                      plan.graphOf(replica),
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
}

package gridlock.internal.work;

import gridlock.experiment.Details;
import gridlock.experiment.Estimate;
import gridlock.experiment.Recording;
import gridlock.experiment.ReplicaResult;
import gridlock.experiment.Scheme;
import gridlock.graph.Graph;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** The details of a simulated result. They hold nothing that depends on the hardware. */
public record ResultDetails(
    OptionalLong seed,
    OptionalDouble dt,
    Optional<Scheme> scheme,
    Optional<String> graph,
    OptionalInt nodes,
    OptionalDouble varianceRatio,
    OptionalDouble neededWarmup,
    Map<String, Estimate> observables,
    List<ReplicaResult> replicas,
    Optional<Recording> recording)
    implements Details {

  /** Those that follow from the settings. */
  public static ResultDetails of(Plan plan, double dt, Graph first) {
    return new ResultDetails(
        OptionalLong.of(plan.seed()),
        OptionalDouble.of(dt),
        Optional.of(plan.scheme()),
        Optional.of(first.toString()),
        OptionalInt.of(first.nodes()),
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        Map.of(),
        List.of(),
        Optional.empty());
  }

  /** NaN stands for what does not apply or is not known. */
  public ResultDetails withFindings(
      double ratio,
      double warmup,
      Map<String, Estimate> measured,
      List<ReplicaResult> each,
      Optional<Recording> frames) {
    return new ResultDetails(
        seed, dt, scheme, graph, nodes, known(ratio), known(warmup), measured, each, frames);
  }

  private static OptionalDouble known(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}

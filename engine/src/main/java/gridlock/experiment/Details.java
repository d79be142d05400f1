package gridlock.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * How a result was made, and what it holds beside its components. Later releases add methods here
 * and not components to the results, so that their constructors stay as they are. A result built
 * without details has {@link #NONE}.
 */
public interface Details {
  /** Knows nothing. */
  Details NONE = new Details() {};

  /** The seed, also where it was left to be chosen. */
  default OptionalLong seed() {
    return OptionalLong.empty();
  }

  /** The length of a step; the longest, if the result extrapolates from several. */
  default OptionalDouble dt() {
    return OptionalDouble.empty();
  }

  default Optional<Scheme> scheme() {
    return Optional.empty();
  }

  /**
   * Where replicas share a clock, the variance of the main result over that which as many
   * independent replicas would give. That result is the lifetime, or the one that a precision would
   * be about.
   */
  default OptionalDouble varianceRatio() {
    return OptionalDouble.empty();
  }

  /** The file or generator of the graph, which tells apart the sizes of a sweep. */
  default Optional<String> graph() {
    return Optional.empty();
  }

  /** The nodes of the first graph. */
  default OptionalInt nodes() {
    return OptionalInt.empty();
  }

  /** All of a run's observables, in the order and under the keys of summary.json. */
  default Map<String, Estimate> observables() {
    return Map.of();
  }

  /**
   * The mean time that a particle spends in the network, by Little's law; none unless the state is
   * stationary.
   */
  default Estimate sojournTime() {
    return observables().getOrDefault("sojourn_time", Estimate.NONE);
  }

  /** Where a run has not settled, a warm-up that is at least needed. */
  default OptionalDouble neededWarmup() {
    return OptionalDouble.empty();
  }

  /** Each replica's own results in a run, for the first {@link ReplicaResult#MOST}. */
  default List<ReplicaResult> replicas() {
    return List.of();
  }

  /** The queues over time, if the simulation was told to record. */
  default Optional<Recording> recording() {
    return Optional.empty();
  }
}

package gridlock.experiment;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * How a result was made. Later releases add methods here and not components to the results, so that
 * their constructors stay as they are. A result built without details has {@link #NONE}.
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
}

package gridlock.internal.work;

import gridlock.experiment.Details;
import gridlock.experiment.Scheme;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** The details of a simulated result. They hold nothing that depends on the hardware. */
public record ResultDetails(
    OptionalLong seed, OptionalDouble dt, Optional<Scheme> scheme, OptionalDouble varianceRatio)
    implements Details {
  /** NaN stands for a ratio that does not apply or is not known. */
  public static ResultDetails of(Plan plan, double dt, double varianceRatio) {
    return new ResultDetails(
        OptionalLong.of(plan.seed()),
        OptionalDouble.of(dt),
        Optional.of(plan.scheme()),
        Double.isNaN(varianceRatio) ? OptionalDouble.empty() : OptionalDouble.of(varianceRatio));
  }
}

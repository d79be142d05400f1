package gridlock.internal.work;

import gridlock.experiment.Details;
import gridlock.experiment.Scheme;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** The details of a simulated result. They hold nothing that depends on the hardware. */
public record ResultDetails(OptionalLong seed, OptionalDouble dt, Optional<Scheme> scheme)
    implements Details {
  public static ResultDetails of(Plan plan, double dt) {
    return new ResultDetails(
        OptionalLong.of(plan.seed()), OptionalDouble.of(dt), Optional.of(plan.scheme()));
  }
}

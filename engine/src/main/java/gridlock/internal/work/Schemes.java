package gridlock.internal.work;

import gridlock.experiment.Scheme;
import gridlock.internal.kernels.UpdateScheme;
import gridlock.internal.kernels.exact.ExactScheme;
import gridlock.internal.kernels.pairwise.PairwiseScheme;
import gridlock.internal.kernels.sharedclock.SharedClockScheme;
import gridlock.internal.kernels.synchronous.SynchronousScheme;

/** The one place that ties a scheme's name to its kernels. */
public final class Schemes {
  private Schemes() {}

  public static UpdateScheme of(Scheme scheme) {
    return switch (scheme) {
      case PAIRWISE -> new PairwiseScheme();
      case SYNCHRONOUS -> new SynchronousScheme();
      case EXACT -> new ExactScheme();
      case SHARED_CLOCK -> new SharedClockScheme();
    };
  }

  static Stepping stepping(Scheme scheme) {
    int lanes = of(scheme).groupSize();
    return lanes > 1 ? new SharedClockStepping(lanes) : new IndependentStepping();
  }
}

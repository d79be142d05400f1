package gridlock.internal.work;

import gridlock.experiment.Scheme;
import gridlock.internal.kernels.UpdateScheme;
import gridlock.internal.kernels.exact.ExactProgram;
import gridlock.internal.kernels.pairwise.PairwiseProgram;
import gridlock.internal.kernels.sharedclock.SharedClockProgram;
import gridlock.internal.kernels.synchronous.SynchronousProgram;

/** The one place that ties a scheme's name to its kernels. */
public final class Schemes {
  private Schemes() {}

  public static UpdateScheme of(Scheme scheme) {
    return switch (scheme) {
      case PAIRWISE -> PairwiseProgram.SCHEME;
      case SYNCHRONOUS -> SynchronousProgram.SCHEME;
      case EXACT -> ExactProgram.SCHEME;
      case SHARED_CLOCK -> SharedClockProgram.SCHEME;
    };
  }

  static Stepping stepping(Scheme scheme) {
    int lanes = of(scheme).groupSize();
    return lanes > 1 ? new SharedClockStepping(lanes) : Stepping.INDEPENDENT;
  }
}

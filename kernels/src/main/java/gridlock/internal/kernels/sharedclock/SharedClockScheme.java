package gridlock.internal.kernels.sharedclock;

import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.UpdateScheme;

/**
 * The continuous-time process by uniformisation, with a Poisson clock on each edge that a group of
 * replicas shares (Vakili's standard clock, 1991).
 */
public final class SharedClockScheme implements UpdateScheme {
  @Override
  public Program compile(Rates rates, double dt) {
    return new SharedClockProgram(rates, dt);
  }

  @Override
  public int stepErrorOrder() {
    return 0;
  }

  @Override
  public int groupSize() {
    return SharedClockRule.GROUP;
  }

  @Override
  public boolean runsOnDevices() {
    return true;
  }
}

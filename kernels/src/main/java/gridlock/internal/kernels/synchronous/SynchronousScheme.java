package gridlock.internal.kernels.synchronous;

import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.UpdateScheme;

/** The discrete-time parallel update: all nodes act at once on the old state. */
public final class SynchronousScheme implements UpdateScheme {
  @Override
  public Program compile(Rates rates, double dt) {
    return new SynchronousProgram(rates, dt);
  }

  @Override
  public int stepErrorOrder() {
    return 1;
  }

  @Override
  public boolean runsOnDevices() {
    return true;
  }
}

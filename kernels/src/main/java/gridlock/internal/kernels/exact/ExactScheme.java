package gridlock.internal.kernels.exact;

import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.UpdateScheme;

/** The continuous-time process by uniformisation, each replica on a clock of its own. */
public final class ExactScheme implements UpdateScheme {
  @Override
  public Program compile(Rates rates, double dt) {
    return new ExactProgram(rates, dt);
  }

  @Override
  public int stepErrorOrder() {
    return 0;
  }

  @Override
  public boolean runsOnDevices() {
    return false;
  }
}

package gridlock.internal.kernels.pairwise;

import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.Rates;
import gridlock.internal.kernels.UpdateScheme;

/** Operator splitting over edges: each colour of an edge colouring takes its turn. */
public final class PairwiseScheme implements UpdateScheme {
  @Override
  public Program compile(Rates rates, double dt) {
    return new PairwiseProgram(rates, dt);
  }

  @Override
  public int stepErrorOrder() {
    return 2;
  }

  @Override
  public boolean runsOnDevices() {
    return true;
  }
}

package gridlock.internal.kernels;

import java.util.function.BiFunction;

/**
 * One way to advance time. Each scheme's {@link Program} has one as a constant, and the engine
 * knows it by no more.
 *
 * @param stepErrorOrder the power of dt by which a lifetime is off; 0 if no result depends on dt
 * @param groupSize how many replicas share a clock; 1 if all are independent
 * @param runsOnDevices whether the device back ends have a kernel for it
 */
public record UpdateScheme(
    BiFunction<Rates, Double, Program> compiler,
    int stepErrorOrder,
    int groupSize,
    boolean runsOnDevices) {
  /** The tables for steps of length dt. */
  public Program compile(Rates rates, double dt) {
    return compiler.apply(rates, dt);
  }

  /** Whether the scheme only approximates the process. */
  public boolean hasStepError() {
    return stepErrorOrder > 0;
  }
}

package gridlock.internal.kernels;

/** One way to advance time. Each scheme's package has one, and the engine knows it by no more. */
public interface UpdateScheme {
  /** The tables for steps of length dt. */
  Program compile(Rates rates, double dt);

  /** Whether the results depend on dt, so that the scheme only approximates the process. */
  boolean hasStepError();

  /** How many replicas share a clock; 1 if all are independent. */
  default int groupSize() {
    return 1;
  }

  /** Whether the device back ends have a kernel for it. */
  boolean runsOnDevices();
}

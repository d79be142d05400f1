package gridlock.internal.kernels;

/** One way to advance time. Each scheme's package has one, and the engine knows it by no more. */
public interface UpdateScheme {
  /** The tables for steps of length dt. */
  Program compile(Rates rates, double dt);

  /** The power of dt by which a lifetime is off; 0 if no result depends on dt. */
  int stepErrorOrder();

  /** Whether the scheme only approximates the process. */
  default boolean hasStepError() {
    return stepErrorOrder() > 0;
  }

  /** How many replicas share a clock; 1 if all are independent. */
  default int groupSize() {
    return 1;
  }

  /** Whether the device back ends have a kernel for it. */
  boolean runsOnDevices();
}

package gridlock.internal.kernels;

/**
 * The tables of one update scheme for one process and step length. Immutable, so threads share it.
 */
public sealed interface Program permits PairwiseProgram, SynchronousProgram, ExactProgram {
  /** n*, by node. */
  int[] thresholds();

  default int nodes() {
    return thresholds().length;
  }

  /** Roughly how many elementary updates one step of one replica takes. */
  long work();
}

package gridlock.internal.kernels;

/** The sums behind a square lattice's correlation function. */
final class LatticePairs {
  private static final int MAX_DISTANCE = 16;

  private LatticePairs() {}

  /**
   * The particles, and then for each r from 0 the products of the queues r apart, summed over both
   * axes. Empty if those could overflow.
   */
  static long[] of(int side, int[] queues) {
    long[] sums = new long[2 + Math.min(MAX_DISTANCE, side / 2)];
    double squares = 0;
    for (int queue : queues) {
      sums[0] += queue;
      squares += (double) queue * queue;
    }
    if (squares > 0x1p56) {
      return new long[0];
    }
    for (int r = 0; r + 1 < sums.length; r++) {
      for (int y = 0; y < side; y++) {
        int row = y * side;
        sums[r + 1] +=
            dot(queues, row, (y + r) % side * side, side)
                + dot(queues, row, row + r, side - r)
                + dot(queues, row + side - r, row, r);
      }
    }
    return sums;
  }

  private static long dot(int[] queues, int from, int other, int count) {
    long sum = 0;
    for (int k = 0; k < count; k++) {
      sum += (long) queues[from + k] * queues[other + k];
    }
    return sum;
  }
}

package gridlock.internal.kernels.random;

/** Reads one replica's blocks in order, for the set-up work that is not done in lock-step. */
public final class RandomSequence {
  private final RandomKey key;
  private final int purpose;
  private final int replica;
  private final int[] words = new int[4];
  private final long number;
  private long drawn;

  public RandomSequence(RandomKey key, int purpose, int replica) {
    this(key, purpose, replica, 0);
  }

  /** One of a replica's several sequences. Those of different numbers differ for 2^32 blocks. */
  public RandomSequence(RandomKey key, int purpose, int replica, long number) {
    this.number = number;
    this.key = key;
    this.purpose = purpose;
    this.replica = replica;
  }

  public long nextLong() {
    int half = (int) (drawn & 1) * 2;
    if (half == 0) {
      key.block(purpose, replica, (int) (number >>> 32), (number << 32) + (drawn >>> 1), words);
    }
    drawn++;
    return (long) words[half] << 32 | Integer.toUnsignedLong(words[half + 1]);
  }

  /** Uniform on [0, 1). */
  public double nextDouble() {
    return (double) (nextLong() >>> 11) * 0x1p-53;
  }

  /** Gamma-distributed with a shape of at least 1, by Marsaglia and Tsang's method. */
  public double nextGamma(double shape) {
    double d = shape - 1.0 / 3;
    while (true) {
      // StrictMath, because a stored result must be equal on every machine.
      double normal =
          Math.sqrt(-2 * StrictMath.log(1 - nextDouble()))
              * StrictMath.cos(2 * Math.PI * nextDouble());
      double root = 1 + normal / Math.sqrt(9 * d);
      double cube = root * root * root;
      if (cube > 0
          && StrictMath.log(1 - nextDouble())
              < normal * normal / 2 + d * (1 - cube + StrictMath.log(cube))) {
        return d * cube;
      }
    }
  }

  /** Uniform on [0, bound), to within bound / 2^64. */
  public long below(long bound) {
    return Math.unsignedMultiplyHigh(nextLong(), bound);
  }

  public int below(int bound) {
    return (int) below((long) bound);
  }
}

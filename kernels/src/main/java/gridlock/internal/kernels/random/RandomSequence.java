package gridlock.internal.kernels.random;

/** Reads one replica's blocks in order, for the set-up work that is not done in lock-step. */
public final class RandomSequence {
  private final RandomKey key;
  private final int purpose;
  private final int replica;
  private final int[] words = new int[4];
  private long drawn;

  public RandomSequence(RandomKey key, int purpose, int replica) {
    this.key = key;
    this.purpose = purpose;
    this.replica = replica;
  }

  public long nextLong() {
    int half = (int) (drawn & 1) * 2;
    if (half == 0) {
      key.block(purpose, replica, 0, drawn >>> 1, words);
    }
    drawn++;
    return (long) words[half] << 32 | Integer.toUnsignedLong(words[half + 1]);
  }

  /** Uniform on [0, 1). */
  public double nextDouble() {
    return (double) (nextLong() >>> 11) * 0x1p-53;
  }

  /** Uniform on [0, bound), to within bound / 2^64. */
  public long below(long bound) {
    return Math.unsignedMultiplyHigh(nextLong(), bound);
  }

  public int below(int bound) {
    return (int) below((long) bound);
  }
}

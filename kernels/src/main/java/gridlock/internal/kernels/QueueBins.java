package gridlock.internal.kernels;

/** The bins of the queue-length distribution: one length each below 256, then 16 to an octave. */
public final class QueueBins {
  public static final int COUNT = 256 + (31 - 8) * 16;

  private QueueBins() {}

  /** Runs on devices, which cannot count leading zeros. */
  public static int of(int queue) {
    int bin = queue;
    if (queue >= 256) {
      int shift = 4;
      while ((queue >> shift) >= 32) {
        shift++;
      }
      bin = 256 + (shift - 4) * 16 + ((queue >> shift) & 15);
    }
    return bin;
  }

  /** As {@link #of}, with no branch. */
  public static int onHost(int queue) {
    int shift = 27 - Integer.numberOfLeadingZeros(queue | 256);
    int isShort = (queue - 256) >> 31;
    return (queue & isShort) | ((176 + shift * 16 + (queue >> shift)) & ~isShort);
  }

  /** The shortest queue in the bin; 2^31 for {@link #COUNT}. */
  public static long shortest(int bin) {
    return bin < 256 ? bin : (16L + (bin & 15)) << ((bin - 256) / 16 + 4);
  }
}

package gridlock.internal.kernels;

/**
 * Where a lane stops: at the first check, one every {@code stride} steps, at which its score is at
 * most {@code low} or at least {@code high}, or its step is at least {@code lastStep}.
 *
 * @param depth a node's score is its particles above its threshold less this depth
 * @param linked whether a lane's score sums, over the edges, the lesser score of the two ends; if
 *     not, it sums the nodes' scores
 * @param level with this many particles or more, the score is {@link #JAMMED}
 */
public record Goal(
    int depth, boolean linked, long low, long high, long level, long lastStep, int stride) {
  /** The score above all others. */
  public static final long JAMMED = Long.MAX_VALUE;

  /** The depth at which every particle counts. */
  public static final int ALL_PARTICLES = Integer.MAX_VALUE;

  /** One node's score. Runs on devices. */
  public static int score(int queue, int threshold, int depth) {
    return Math.max(0, queue - Math.max(0, threshold - depth));
  }

  public boolean reached(long score, long step) {
    return score <= low || score >= high || step >= lastStep;
  }
}

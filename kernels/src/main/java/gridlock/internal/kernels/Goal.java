package gridlock.internal.kernels;

/**
 * Where a lane stops: at the first check, one every {@code stride} steps, at which its score is at
 * most {@code low} or at least {@code high}, or its step is at least {@code lastStep}.
 *
 * @param depth a node's floor lies this far below its threshold
 * @param linked whether the score sums, over the edges, what the two queues together have above
 *     their floors; if not, it sums what each node has above its own
 * @param level with this many particles or more, the score is {@link #JAMMED}
 */
public record Goal(
    int depth, boolean linked, long low, long high, long level, long lastStep, int stride) {
  /** The score above all others. */
  public static final long JAMMED = Long.MAX_VALUE;

  /** The depth at which every particle counts. */
  public static final int ALL_PARTICLES = Integer.MAX_VALUE;

  /** One node's score. This and the next two run on devices. */
  public static int score(int queue, int threshold, int depth) {
    return Math.max(0, queue - floor(threshold, depth));
  }

  /** One edge's score. */
  public static long linkScore(
      int queue, int threshold, int otherQueue, int otherThreshold, int depth) {
    return Math.max(
        0, (long) (queue - floor(threshold, depth)) + (otherQueue - floor(otherThreshold, depth)));
  }

  public static int floor(int threshold, int depth) {
    return Math.max(0, threshold - depth);
  }

  public boolean reached(long score, long step) {
    return score <= low || score >= high || step >= lastStep;
  }
}

package gridlock.internal.kernels.device;

import gridlock.internal.kernels.sharedclock.SharedClockRule;

/**
 * The layout of a window: a stretch of a shared clock's ticks, which a work-group first draws with
 * all its threads and then runs. Runs on devices.
 *
 * <p>Ticks on edges with no common node commute. A <em>layer</em> is a run of consecutive ticks
 * that all commute, at most one for each row of threads. The rows run a layer side by side.
 *
 * <p>A window is a sequence of columns, each with an int for every tick, and then the words.
 */
public final class TickWindow {
  /** Where the queues of the edge's two ends start, within the group's. */
  public static final int END_A = 0;

  public static final int END_B = 1;

  /** Where the table of the edge's class starts. */
  public static final int TABLE_START = 2;

  /** See {@link SharedClockRule#sharedBits}. */
  public static final int SHARED_BITS = 3;

  /** The first later tick that cannot be in a layer with this one. */
  public static final int CONFLICT = 4;

  /** The length of the layer that would start at this tick. */
  public static final int LAYER = 5;

  /** The words, by tick and pair; with several servers, the second words follow in the same way. */
  public static final int WORDS = 6;

  private TickWindow() {}

  /** A thread draws one pair's words for a chunk. Longer windows would crowd a GPU's cache. */
  public static int ticks(int rows) {
    return SharedClockRule.CHUNK * Math.min(2 * rows, 16);
  }

  public static int ints(int rows, int servers) {
    return ticks(rows) * (WORDS + SharedClockRule.PAIRS * Math.min(servers, 2));
  }

  /** The ints of local memory for the particles that each thread gained in the last two layers. */
  public static int gains(int rows) {
    return 2 * rows * SharedClockRule.GROUP;
  }
}

package gridlock.internal.kernels.device;

/**
 * The layout of what the host sends with each launch. Scalar arguments would be compiled in as
 * constants, so all that changes goes here: a header, a record for each lane, and an upload.
 */
public final class Launch {
  /**
   * A launch takes this many rounds of {@link #STRIDE} steps, and does {@link #TASK} after each.
   */
  public static final int ROUNDS = 0;

  public static final int STRIDE = 1;
  public static final int TASK = 2;
  public static final int SEED_LOW = 3;
  public static final int SEED_HIGH = 4;
  public static final int SUBSTREAM = 5;
  public static final int NODES = 6;

  /** Counts the launches. Each lane answers with it, which proves that the launch ran. */
  public static final int SERIAL = 7;

  public static final int COLOURS = 8;

  /** Where the program's parts start in the device's copy. Its tables start at 0. */
  public static final int THRESHOLDS = 9;

  public static final int FIRST = 10;
  public static final int NEIGHBOUR = 11;

  /**
   * Shared clock: the edges' ends, and the alias cells. Pairwise: the slots, and the first slot of
   * each colour. Synchronous: the arcs' bands, and each node's table.
   */
  public static final int ITEMS = 12;

  public static final int INDEX = 13;

  /** The {@link gridlock.internal.kernels.Goal}. Its longs take two ints, the low one first. */
  public static final int DEPTH = 14;

  public static final int LINKED = 15;
  public static final int LOW = 16;
  public static final int HIGH = 18;
  public static final int LEVEL = 20;
  public static final int LAST_STEP = 22;

  /** The upload's length, where it goes, and whether into the program and not the queues. */
  public static final int UPLOAD_LENGTH = 24;

  public static final int UPLOAD_PLACE = 25;
  public static final int UPLOAD_IS_PROGRAM = 26;

  /** How many of the sums and of the histogram's counts to set to 0. */
  public static final int CLEAR_SUMS = 27;

  public static final int CLEAR_COUNTS = 28;

  /** The range of the queues to copy for the host. */
  public static final int DOWNLOAD_LENGTH = 29;

  public static final int DOWNLOAD_PLACE = 30;

  /** 1 if a lane stops at the tick that brings it to the {@link #LEVEL}. */
  public static final int WATCHED = 31;

  /** A shared clock's alias cells less one, and the distribution of its ticks in a step. */
  public static final int CELL_MASK = 32;

  public static final int FEWEST_TICKS = 33;
  public static final int DISTRIBUTION = 34;
  public static final int DISTRIBUTION_SIZE = 35;
  public static final int HEADER = 40;

  /** A lane's record. */
  public static final int REPLICA = 0;

  public static final int STATUS = 1;
  public static final int STEP = 2;

  /** A shared clock's number and step. Those of a group's first lane hold. */
  public static final int CLOCK = 4;

  public static final int CLOCK_STEP = 5;
  public static final int LANE = 7;

  /** A lane's status. A fresh one is live, and starts by emptying its queues. */
  public static final int IDLE = 0;

  public static final int LIVE = 1;
  public static final int FRESH = 2;

  /** The tasks. */
  public static final int NOTHING = 0;

  public static final int SAMPLE = 1;
  public static final int CHECK = 2;

  /** What comes back for each lane. The particles are negative if a queue has wrapped. */
  public static final int TAKEN = 0;

  public static final int HOPS = 1;
  public static final int SCORE = 2;
  public static final int PARTICLES = 3;
  public static final int ECHO = 4;

  /** With a shared clock: the lane's ticks in the last step, and the one that reached the level. */
  public static final int TICKS = 5;

  public static final int CROSSED = 6;

  /** The lane's ticks in the whole launch, and its group's layers. */
  public static final int ALL_TICKS = 7;

  public static final int LAYERS = 8;
  public static final int ANSWER = 9;

  /**
   * More particles than a lane gains in a launch, and so few that those it loses fit an int too.
   */
  public static final int MOST_ROOM = 1 << 30;

  /** The ints in an upload. It travels with every launch, so it is small. */
  public static final int UPLOAD = 1 << 16;

  private Launch() {}

  /** Where a lane's record starts. Runs on devices. */
  public static int entry(int lane) {
    return HEADER + lane * LANE;
  }

  /** Runs on devices. */
  public static long getLong(int[] parameters, int at) {
    return ((long) parameters[at + 1] << 32) | (parameters[at] & 0xFFFFFFFFL);
  }

  public static void putLong(int[] parameters, int at, long value) {
    parameters[at] = (int) value;
    parameters[at + 1] = (int) (value >> 32);
  }
}

package gridlock.internal.tornado;

/**
 * The layout of what the host sends with each launch. Scalar arguments would be compiled in as
 * constants, so all that changes goes here: a header, a record for each lane, and a parcel.
 */
final class Orders {
  /**
   * A launch takes this many rounds of {@link #STRIDE} steps, and does {@link #DUTY} after each.
   */
  static final int ROUNDS = 0;

  static final int STRIDE = 1;
  static final int DUTY = 2;
  static final int SEED_LOW = 3;
  static final int SEED_HIGH = 4;
  static final int LEG = 5;
  static final int NODES = 6;

  static final int COLOURS = 8;

  /** Where the program's parts start in the device's copy. Its tables start at 0. */
  static final int THRESHOLDS = 9;

  static final int FIRST = 10;
  static final int NEIGHBOUR = 11;

  /**
   * Pairwise: the slots, and the first slot of each colour. Synchronous: the arcs' bands, and each
   * node's table.
   */
  static final int ITEMS = 12;

  static final int INDEX = 13;

  /** The {@link gridlock.internal.kernels.Goal}. Its longs take two ints, the low one first. */
  static final int DEPTH = 14;

  static final int LINKED = 15;
  static final int LOW = 16;
  static final int HIGH = 18;
  static final int LEVEL = 20;
  static final int LAST_STEP = 22;

  /** The parcel's length, where it goes, and whether into the program and not the queues. */
  static final int PARCEL_LENGTH = 24;

  static final int PARCEL_PLACE = 25;
  static final int PARCEL_IS_PROGRAM = 26;

  /** How many of the sums and of the histogram's counts to set to 0. */
  static final int CLEAR_SUMS = 27;

  static final int CLEAR_COUNTS = 28;
  static final int HEADER = 32;

  /** A lane's record. */
  static final int REPLICA = 0;

  static final int STATUS = 1;
  static final int STEP = 2;
  static final int LANE = 4;

  /** A lane's status. A fresh one is live, and starts by emptying its queues. */
  static final int IDLE = 0;

  static final int LIVE = 1;
  static final int FRESH = 2;

  /** The duties. */
  static final int NOTHING = 0;

  static final int SAMPLE = 1;
  static final int CHECK = 2;

  /** What comes back for each lane. The particles are negative if a queue has wrapped. */
  static final int TAKEN = 0;

  static final int HOPS = 1;
  static final int SCORE = 2;
  static final int PARTICLES = 3;
  static final int ANSWER = 4;

  /** The ints in a parcel. It travels with every launch, so it is small. */
  static final int PARCEL = 1 << 16;

  private Orders() {}

  /** Where a lane's record starts. Runs on devices. */
  static int entry(int lane) {
    return HEADER + lane * LANE;
  }

  /** Runs on devices. */
  static long getLong(int[] orders, int at) {
    return ((long) orders[at + 1] << 32) | (orders[at] & 0xFFFFFFFFL);
  }

  static void putLong(int[] orders, int at, long value) {
    orders[at] = (int) value;
    orders[at + 1] = (int) (value >> 32);
  }
}

package gridlock.internal.kernels.sharedclock;

import gridlock.internal.kernels.random.Sfc32;

/**
 * The shared-clock scheme's use of random words, and its trial on an edge from a to b. Runs on
 * devices.
 *
 * <p>Each block below is {@code key.block(purpose, clock, place, step)}. A 32-bit word, or a block,
 * serves a <em>pair</em> of lanes: pair w is lanes 2w and 2w + 1.
 *
 * <ul>
 *   <li>{@code CLOCK} at place w gives each lane of the pair its Poisson number of ticks in the
 *       step, from two words. A lane sits out the ticks past its own.
 *   <li>{@code PICKS} at place t picks the edge of tick t: words 0 and 1 a class of like edges, and
 *       words 2 and 3 an edge of the class.
 *   <li>{@code TRIALS} at place 16 c + w is the state of the pair's {@link Sfc32} for chunk c of
 *       the ticks. It gives a word for each tick, and with several servers a second.
 * </ul>
 *
 * <p>A trial finds a 31-bit number's band in the class's table. The upper 15 bits are the lane's
 * own, and the lower 16 come from the pick. So each lane's probabilities are exact to 2^-31, while
 * a vector needs only 16-bit lanes, against bands that are rounded afresh for each tick.
 *
 * <pre>
 * 0 create at a                             9 create at b
 * 1 a to b, absorbed, unless b is full      8 b to a, absorbed, unless a is full
 * 2 a to b, absorbed                        7 b to a, absorbed
 * 3 a to b                                  6 b to a
 * 4 a to b, unless b is full                5 b to a, unless a is full
 * </pre>
 */
public final class SharedClockRule {
  /** The replicas that share a clock. */
  public static final int GROUP = 32;

  public static final int PAIRS = GROUP / 2;

  /** The ticks that one seeding of the generators serves. */
  public static final int CHUNK = 128;

  /** A class's table starts with the last value of each band but the top one. */
  static final int BOUNDS = 9;

  /** The thresholds as 16-bit lanes hold them, placed so that rounding leaves them as they are. */
  static final int LANE_THRESHOLD_A = 9;

  static final int LANE_THRESHOLD_B = 10;
  public static final int THRESHOLD_A = 11;
  public static final int THRESHOLD_B = 12;

  /** The number of the class's first edge, and how many it has. */
  public static final int FIRST_EDGE = 13;

  public static final int EDGES = 14;

  /** The ints in a table. */
  public static final int TABLE = 16;

  /** The most edges of a class: times a 48-bit fraction, they fit a long. */
  static final int MAX_EDGES = 1 << 15;

  /** A lane's own share of a word has this many values. */
  public static final int LANE_RANGE = 1 << 15;

  private SharedClockRule() {}

  /**
   * How many more than the fewest ticks a lane has.
   *
   * @param at where {@link SharedClockProgram#tickDistribution} starts in the array
   * @param size its number of entries
   */
  public static int extraTicks(int[] array, int at, int size, int highWord, int lowWord) {
    long u = join(highWord & 0x3FFFFFFF, lowWord);
    int found = 0;
    int count = size;
    while (count > 1) {
      int half = count >> 1;
      int entry = at + 2 * (found + half - 1);
      // Only the lowest bit is used, since TornadoVM may shift this long as an unsigned one.
      found += half * (~(int) ((u - join(array[entry], array[entry + 1])) >> 63) & 1);
      count -= half;
    }
    return found;
  }

  /**
   * Where the table of a tick's class starts.
   *
   * @param at where {@link SharedClockProgram#cells} starts in the array
   * @param mask their number, a power of two, less one
   */
  public static int pickTable(int[] array, int at, int mask, int word0, int word1) {
    int cell = word0 & mask;
    int aliased = (array[at + 2 * cell] - (word1 & Integer.MAX_VALUE)) >> 31;
    return (cell ^ (array[at + 2 * cell + 1] & aliased)) * TABLE;
  }

  /** The number of a tick's edge. */
  public static int pickEdge(int[] tables, int table, int word2, int word3) {
    long fraction = ((word2 & 0xFFFFFFFFL) << 16) | ((word3 >> 16) & 0xFFFF);
    return tables[table + FIRST_EDGE] + (int) ((fraction * tables[table + EDGES]) >> 48);
  }

  /** The lower bits of every lane's number, from word 3 of the pick. */
  public static int sharedBits(int word3) {
    return word3 & 0xFFFF;
  }

  /** A lane's 15 bits of its pair's word. */
  public static int ownBits(int word, int lane) {
    return (word >> ((lane & 1) << 4)) & (LANE_RANGE - 1);
  }

  /**
   * The shortest queue that keeps the tried server busy; above {@code servers} for the few values
   * that go to no server.
   *
   * @param bits the lane's own bits of the tick's second word
   */
  public static int server(int bits, int servers) {
    return bits / serverWidth(servers) + 1;
  }

  /**
   * Read the outcome with {@link #changeA}, {@link #changeB} and {@link #hops}.
   *
   * @param own see {@link #ownBits}
   * @param shared see {@link #sharedBits}
   * @param server see {@link #server}; 1 if there is only one
   */
  public static int trial(
      int[] tables, int table, int own, int shared, int server, int servers, int a, int b) {
    int u = (own << 16) | shared;
    // Conditions are kept in sign bits, as branches here would be random.
    int above0 = tables[table] - u;
    int above4 = tables[table + 4] - u;
    int above8 = tables[table + 8] - u;
    int sureToB = (tables[table + 1] - u) & ~(tables[table + 3] - u);
    int sureToA = (tables[table + 5] - u) & ~(tables[table + 7] - u);
    int fromA =
        ((above0 & ~above4 & (b - tables[table + THRESHOLD_B])) | sureToB)
            & ~(Math.min(a, servers) - server);
    int fromB =
        ((above4 & ~above8 & (a - tables[table + THRESHOLD_A])) | sureToA)
            & ~(Math.min(b, servers) - server);
    int toA = (fromB & ~(tables[table + 6] - u)) | ~above0;
    int toB = (fromA & (tables[table + 2] - u)) | above8;
    return ((fromA >> 31) & 1) | ((fromB >> 30) & 2) | ((toA >> 29) & 4) | ((toB >> 28) & 8);
  }

  public static int changeA(int outcome) {
    return ((outcome >> 2) & 1) - (outcome & 1);
  }

  public static int changeB(int outcome) {
    return ((outcome >> 3) & 1) - ((outcome >> 1) & 1);
  }

  public static int hops(int outcome) {
    return (outcome | (outcome >> 1)) & 1;
  }

  /** How many of a lane's values pick one given server. */
  static int serverWidth(int servers) {
    return LANE_RANGE / servers;
  }

  private static long join(int high, int low) {
    return ((long) high << 32) | (low & 0xFFFFFFFFL);
  }
}

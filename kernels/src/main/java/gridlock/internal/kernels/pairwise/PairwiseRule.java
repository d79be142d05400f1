package gridlock.internal.kernels.pairwise;

/**
 * The pairwise scheme's update of one edge, between nodes a and b. Runs on devices.
 *
 * <p>A <em>slot</em> holds two edges far from each other, and has one random word. A coin in the
 * word picks one edge, which gets two trials. So each edge gets two trials or none, which applies I
 * + dt L + (dt L)^2 / 2, and no lane ever idles on a lost coin.
 *
 * <p>A trial finds a 15-bit number's band in the edge's table:
 *
 * <pre>
 * 0 create at a
 * 1 a to b, absorbed, unless b is full      8 b to a, absorbed, unless a is full
 * 2 a to b, absorbed                        7 b to a, absorbed
 * 3 a to b                                  6 b to a
 * 4 a to b, unless b is full                5 b to a, unless a is full
 * 9 create at b
 * </pre>
 *
 * <p>Bands are rounded down. What rounding took off lies in one last band, the remainder, in which
 * 27 more bits decide, so that probabilities are exact to 2^-42.
 */
public final class PairwiseRule {
  static final int BANDS = 10;
  static final int COARSE_BITS = 15;
  static final int FINE_BITS = 27;
  static final int COARSE_RANGE = 1 << COARSE_BITS;

  /** A table starts with the upper ends of the bands; then comes the start of the remainder. */
  static final int REMAINDER = BANDS;

  static final int THRESHOLD_A = REMAINDER + 1;
  static final int THRESHOLD_B = THRESHOLD_A + 1;

  /** The upper ends of the bands within the remainder. */
  public static final int FINE = THRESHOLD_B + 1;

  /** The ints in a table. */
  public static final int TABLE = FINE + BANDS;

  /** A server number that no queue keeps busy in any back end. */
  static final int NO_SERVER = COARSE_RANGE - 1;

  // Sets of bands, a bit each.
  private static final int FROM_A = 0b0000011110;
  private static final int FROM_B = 0b0111100000;
  private static final int PAST_FULL = 0b0011001100;
  private static final int SURVIVING = 0b0001111000;
  private static final int CREATE_A = 0;
  private static final int CREATE_B = 9;

  private PairwiseRule() {}

  /** Which of the slot's edges the word picks: 0 or 1. */
  public static int coin(int word) {
    return (word >> COARSE_BITS) & 1;
  }

  /** Whether {@link #visit} will look at the two remainder words. */
  public static boolean needsRemainder(int[] tables, int table, int word) {
    return Math.max(half(word, 0), half(word, 1)) >= tables[table + REMAINDER];
  }

  /**
   * Turns a random word into the server that each trial tries. Lemire's multiply-and-shift is made
   * exact by giving its uneven values to no server; {@link #serverShare} makes up for them.
   */
  public static int pickServers(int word, int servers) {
    return pickServer(half(word, 0), servers) | pickServer(half(word, 1), servers) << 16;
  }

  /** Both trials. Read the outcome with {@link #changeA}, {@link #changeB} and {@link #hops}. */
  public static int visit(
      int[] tables, int table, int word, int fine0, int fine1, int servers, int a, int b) {
    return trials(
        tables,
        table,
        band(tables, table, half(word, 0), fine0),
        band(tables, table, half(word, 1), fine1),
        servers,
        a,
        b);
  }

  /** As {@link #visit}, for a word that does not {@link #needsRemainder need the remainder}. */
  public static int coarseVisit(int[] tables, int table, int word, int servers, int a, int b) {
    return trials(
        tables,
        table,
        find(tables, table, half(word, 0)),
        find(tables, table, half(word, 1)),
        servers,
        a,
        b);
  }

  public static int changeA(int outcome) {
    return (outcome & 15) - 2;
  }

  public static int changeB(int outcome) {
    return ((outcome >> 4) & 15) - 2;
  }

  public static int hops(int outcome) {
    return outcome >> 8;
  }

  /** The probability that {@link #pickServers} picks one given server. */
  static double serverShare(int servers) {
    return (double) evenValues(servers) / servers / COARSE_RANGE;
  }

  static int evenValues(int servers) {
    return COARSE_RANGE / servers * servers;
  }

  private static int pickServer(int u, int servers) {
    int product = u * servers;
    return (product & (COARSE_RANGE - 1)) < evenValues(servers)
        ? product >> COARSE_BITS
        : NO_SERVER;
  }

  private static int half(int word, int trial) {
    return (word >> (16 * trial)) & (COARSE_RANGE - 1);
  }

  private static int band(int[] tables, int table, int u, int fine) {
    int into = u - tables[table + REMAINDER];
    int x = into < 0 ? u : (into << FINE_BITS) | (fine & ((1 << FINE_BITS) - 1));
    return find(tables, into < 0 ? table : table + FINE, x);
  }

  /** The band of x among those whose upper ends start at {@code ends}. */
  private static int find(int[] tables, int ends, int x) {
    int band = BANDS;
    for (int k = 0; k < BANDS; k++) {
      band += (x - tables[ends + k]) >> 31;
    }
    return band;
  }

  private static int trials(
      int[] tables, int table, int band0, int band1, int servers, int a, int b) {
    int thresholdA = tables[table + THRESHOLD_A];
    int thresholdB = tables[table + THRESHOLD_B];
    int first = trial(band0, half(servers, 0), a, b, thresholdA, thresholdB);
    int nextA = a + (first & 15) - 1;
    int nextB = b + ((first >> 4) & 15) - 1;
    return first + trial(band1, half(servers, 1), nextA, nextB, thresholdA, thresholdB);
  }

  /** Returns the change at a plus 1, the change at b plus 1, and the hops, four bits each. */
  private static int trial(int band, int server, int a, int b, int thresholdA, int thresholdB) {
    int fromA = (FROM_A >> band) & sends(band, server, a, b, thresholdB);
    int fromB = (FROM_B >> band) & sends(band, server, b, a, thresholdA);
    int toA = ((SURVIVING >> band) & fromB) | (((1 << CREATE_A) >> band) & 1);
    int toB = ((SURVIVING >> band) & fromA) | (((1 << CREATE_B) >> band) & 1);
    return (1 + toA - fromA) | (1 + toB - fromB) << 4 | (fromA + fromB) << 8;
  }

  /** 1 if the server is busy and the particle is not rejected. Signs stand in for branches. */
  private static int sends(int band, int server, int from, int to, int threshold) {
    int busy = (server - Math.min(from, NO_SERVER)) >> 31;
    int accepted = ((to - threshold) >> 31) | (PAST_FULL >> band);
    return busy & accepted & 1;
  }
}

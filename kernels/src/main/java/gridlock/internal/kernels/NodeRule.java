package gridlock.internal.kernels;

/**
 * What one node does with four random words, in the synchronous and exact schemes. Runs on devices.
 *
 * <p>Probabilities have 31 bits. A band is stored as its last value, which fits an int even when
 * the band is the whole range. Results are 0 or 1 and come from signs, as branches here are random.
 */
public final class NodeRule {
  /** In a node's table: the last value that creates a particle. */
  public static final int CREATE = 0;

  /** The width of one server's band. */
  public static final int SERVER = 1;

  /** Arrivals are absorbed up to this value; the same band is rejected up to {@link #SOFT}. */
  public static final int ABSORBED = 2;

  /** A full node accepts the values above this, up to {@link #SURE}. */
  public static final int SOFT = 3;

  public static final int SURE = 4;
  public static final int THRESHOLD = 5;

  /** The ints in a table. */
  public static final int TABLE = 6;

  private NodeRule() {}

  public static int creates(int[] tables, int table, int word) {
    return upTo(word, tables[table + CREATE]);
  }

  /** Servers take the top of the range, so that the exact scheme can create with its bottom. */
  public static int sends(int[] tables, int table, int word, int queue, int servers) {
    return upTo(~word, Math.min(queue, servers) * tables[table + SERVER] - 1);
  }

  public static int accepts(int[] tables, int table, int word, int queue) {
    int room = ((queue - tables[table + THRESHOLD]) >> 31) & 1;
    return room | (upTo(word, tables[table + SURE]) - upTo(word, tables[table + SOFT]));
  }

  /** Takes the same word as {@link #accepts}. */
  public static int survives(int[] tables, int table, int word) {
    return above(word, tables[table + ABSORBED]);
  }

  /** The arc that the word picks among {@code from} up to {@code to}, given their last values. */
  public static int pickArc(int[] lastValues, int from, int to, int word) {
    int arc = from;
    int count = to - from;
    while (count > 1) {
      int half = count >> 1;
      arc += half * above(word, lastValues[arc + half - 1]);
      count -= half;
    }
    return arc;
  }

  /** The last value of a band that starts at 0 and has this probability. */
  public static int last(double probability) {
    return (int) (Math.min(1L << 31, Math.round(probability * 0x1p31)) - 1);
  }

  /** Adds the node's table, given the probabilities of creating and of one server's sending. */
  public static int table(RowSet tables, Rates rates, int node, double creation, double sending) {
    double mu = rates.absorption()[node];
    double eta = rates.rejection()[node];
    int[] row = new int[TABLE];
    row[CREATE] = last(creation);
    // All servers together must stay below 2^31, which TornadoVM would not wrap as Java does.
    row[SERVER] = (int) Math.min(Integer.MAX_VALUE / rates.servers(), last(sending) + 1L);
    row[ABSORBED] = last(mu);
    row[SOFT] = last(mu * eta);
    row[SURE] = eta == 1 ? row[SOFT] : last(mu + (1 - mu) * (1 - eta));
    row[THRESHOLD] = rates.threshold()[node];
    return tables.add(row);
  }

  private static int upTo(int word, int last) {
    return 1 - above(word, last);
  }

  /** Masked, because Graal turns a negated sign into the {@code >>>} that TornadoVM gets wrong. */
  private static int above(int word, int last) {
    return ((last - (word & Integer.MAX_VALUE)) >> 31) & 1;
  }
}

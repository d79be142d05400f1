package gridlock.internal.kernels.random;

/**
 * Addresses the random stream. The generator's key is (seed low, seed high, substream, purpose) and
 * its counter (replica, place, step low, step high), so a replica's history depends on nothing
 * else.
 *
 * @param substream separates the parts of one experiment, such as the points of a sweep
 */
public record RandomKey(long seed, int substream) {
  /** Changes whenever a seed would give other histories, whether by generator, rule or schedule. */
  public static final int VERSION = 1;

  /** The purpose of the words that pick events. */
  public static final int EVENTS = 0;

  /** The purpose of the words that resolve the pairwise scheme's remainder band. */
  public static final int REMAINDERS = 1;

  /** The purpose of the words that pick a server in the pairwise scheme. */
  public static final int SERVERS = 2;

  /** The purpose of the words that give the number of ticks in a step. */
  public static final int CLOCK = 3;

  /** The purpose of the words that choose a starting state. */
  public static final int START = 4;

  /** The purpose of the words that draw a graph. */
  public static final int GRAPH = 5;

  /** The purpose of the words that pick a shared clock's edges. */
  public static final int PICKS = 6;

  /** The purpose of the words that seed the generators of a shared clock's trials. */
  public static final int TRIALS = 7;

  /** The purpose of the words that place an escape within its step. */
  public static final int INSTANTS = 8;

  public int seedLow() {
    return (int) seed;
  }

  public int seedHigh() {
    return (int) (seed >>> 32);
  }

  public void block(int purpose, int replica, int place, long step, int[] words) {
    int stepLow = (int) step;
    int stepHigh = (int) (step >>> 32);
    Threefry.block(
        seedLow(), seedHigh(), substream, purpose, replica, place, stepLow, stepHigh, words);
  }
}

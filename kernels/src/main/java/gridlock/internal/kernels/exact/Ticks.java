package gridlock.internal.kernels.exact;

import gridlock.internal.kernels.NodeRule;
import gridlock.internal.kernels.random.RandomKey;

/**
 * A chunk of the exact scheme's ticks, with all that does not depend on the queues. A tick takes
 * one random block: two words pick the arc, one creates or sends, and one decides the arrival.
 */
class Ticks {
  static final int CHUNK = 256;

  /** Where each row of {@link #words} starts, once {@link #draw} has turned two into a pick. */
  static final int CELLS = 0;

  static final int FRACTIONS = CHUNK;
  static final int ACTIONS = 2 * CHUNK;
  static final int ARRIVALS = 3 * CHUNK;

  final int[] words = new int[4 * CHUNK];

  /**
   * From the lowest bit: a busy node sends, a full one accepts, the particle survives, one is
   * created.
   */
  final int[] plans = new int[CHUNK];

  private final int[] block = new int[4];

  /** Picks one of that many alias cells for each tick, and a 31-bit fraction within it. */
  void draw(RandomKey key, int replica, long step, int firstTick, int count, int cells) {
    for (int tick = 0; tick < count; tick++) {
      key.block(RandomKey.EVENTS, replica, firstTick + tick, step, block);
      // A 64-bit fraction times the number of cells: the whole part and what is left are uniform.
      long scaled =
          Integer.toUnsignedLong(block[0]) * cells
              + ((Integer.toUnsignedLong(block[1]) * cells) >>> 32);
      words[CELLS + tick] = (int) (scaled >>> 32);
      words[FRACTIONS + tick] = (int) scaled >>> 1;
      words[ACTIONS + tick] = block[2];
      words[ARRIVALS + tick] = block[3];
    }
  }

  /** Fills {@link #plans}, where all nodes have this table and one server. */
  void plan(int[] table, int count) {
    for (int tick = 0; tick < count; tick++) {
      int action = words[ACTIONS + tick];
      int arrival = words[ARRIVALS + tick];
      plans[tick] =
          NodeRule.sends(table, 0, action, 1, 1)
              | (NodeRule.accepts(table, 0, arrival, Integer.MAX_VALUE) << 1)
              | (NodeRule.survives(table, 0, arrival) << 2)
              | (NodeRule.creates(table, 0, action) << 3);
    }
  }
}

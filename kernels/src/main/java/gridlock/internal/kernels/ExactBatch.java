package gridlock.internal.kernels;

import static gridlock.internal.kernels.ExactProgram.CELL;

/**
 * The exact scheme for one replica. A tick takes one random block: two words pick the arc, one
 * creates or sends, and one decides the arrival.
 */
final class ExactBatch extends WideBatch {
  /** Ticks whose words are made at once. */
  static final int CHUNK = 256;

  /** Makes the words of consecutive ticks, word w of tick t at {@code w * CHUNK + t}. */
  interface Words {
    void fill(RandomKey key, int replica, long step, int firstTick, int ticks, int[] words);
  }

  private final Words source;
  private final int[] words = new int[4 * CHUNK];
  private final long[] arcs = new long[CHUNK];
  private final short[] plans = new short[CHUNK];
  private ExactProgram program;

  ExactBatch(ExactProgram program, Words source) {
    super(program, 1);
    this.program = program;
    this.source = source;
  }

  static Words scalarWords() {
    int[] block = new int[4];
    return (key, replica, step, firstTick, ticks, words) -> {
      for (int tick = 0; tick < ticks; tick++) {
        key.block(RandomKey.EVENTS, replica, firstTick + tick, step, block);
        for (int w = 0; w < 4; w++) {
          words[w * CHUNK + tick] = block[w];
        }
      }
    };
  }

  @Override
  void compile(Program next) {
    program = (ExactProgram) next;
  }

  @Override
  void sweep() {
    key.block(RandomKey.CLOCK, replicas[0], 0, step(0), words);
    int ticks = program.ticks.draw((long) words[0] << 32 | Integer.toUnsignedLong(words[1]));
    for (int done = 0; done < ticks; done += CHUNK) {
      int count = Math.min(CHUNK, ticks - done);
      source.fill(key, replicas[0], step(0), done, count, words);
      pickArcs(count);
      hops[0] += program.isUniform() ? applyUniform(count) : apply(count);
    }
  }

  /** Apart from {@link #apply}, so that the cache misses of many ticks overlap. */
  private void pickArcs(int count) {
    long[] cells = program.cells;
    int cellCount = cells.length / CELL;
    for (int tick = 0; tick < count; tick++) {
      // A 64-bit fraction times the number of cells: the whole part and what is left are uniform.
      long scaled =
          Integer.toUnsignedLong(words[tick]) * cellCount
              + ((Integer.toUnsignedLong(words[CHUNK + tick]) * cellCount) >>> 32);
      int cell = (int) (scaled >>> 32) * CELL;
      arcs[tick] = cells[cell + 1 + (int) ((cells[cell] - ((int) scaled >>> 1)) >>> 63)];
    }
  }

  /** With one table and one server, C2 vectorises all that does not depend on the queues. */
  private int applyUniform(int count) {
    int[] tables = program.tables;
    for (int tick = 0; tick < count; tick++) {
      int action = words[2 * CHUNK + tick];
      int arrival = words[3 * CHUNK + tick];
      plans[tick] =
          (short)
              (NodeRule.sends(tables, 0, action, 1, 1)
                  | NodeRule.accepts(tables, 0, arrival, Integer.MAX_VALUE) << 1
                  | NodeRule.survives(tables, 0, arrival) << 2
                  | NodeRule.creates(tables, 0, action) << 3);
    }
    int[] state = queues;
    int threshold = tables[NodeRule.THRESHOLD];
    int moved = 0;
    for (int tick = 0; tick < count; tick++) {
      int node = (int) (arcs[tick] >>> 32);
      int target = (int) arcs[tick];
      int plan = plans[tick];
      int here = state[node];
      int there = state[target];
      int left = plan & (-here >>> 31) & (plan >> 1 | (there - threshold) >>> 31);
      state[node] = here + (plan >> 3) - left;
      state[target] = there + (left & plan >> 2);
      moved += left;
    }
    return moved;
  }

  private int apply(int count) {
    int[] tables = program.tables;
    int[] tableOf = program.tableOf;
    int[] state = queues;
    int servers = program.servers;
    int moved = 0;
    for (int tick = 0; tick < count; tick++) {
      int node = (int) (arcs[tick] >>> 32);
      int target = (int) arcs[tick];
      int own = tableOf[node];
      int theirs = tableOf[target];
      int action = words[2 * CHUNK + tick];
      int arrival = words[3 * CHUNK + tick];
      int here = state[node];
      int there = state[target];
      int left =
          NodeRule.sends(tables, own, action, here, servers)
              & NodeRule.accepts(tables, theirs, arrival, there);
      state[node] = here + NodeRule.creates(tables, own, action) - left;
      state[target] = there + (left & NodeRule.survives(tables, theirs, arrival));
      moved += left;
    }
    return moved;
  }
}

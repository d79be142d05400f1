package gridlock.internal.kernels.exact;

import gridlock.internal.kernels.NodeRule;
import gridlock.internal.kernels.cpu.WideBatch;
import gridlock.internal.kernels.random.RandomKey;

/** The exact scheme for one replica. */
final class ExactBatch extends WideBatch<ExactProgram> {
  private final Ticks ticks;
  private final int[] clockWords = new int[4];
  private final long[] arcs = new long[Ticks.CHUNK];

  ExactBatch(ExactProgram program, Ticks ticks) {
    super(program, 1);
    this.ticks = ticks;
  }

  @Override
  protected void takeStep() {
    key.block(RandomKey.CLOCK, replicas[0], 0, step(0), clockWords);
    int total =
        program.ticks.draw(((long) clockWords[0] << 32) | Integer.toUnsignedLong(clockWords[1]));
    for (int done = 0; done < total; done += Ticks.CHUNK) {
      int count = Math.min(Ticks.CHUNK, total - done);
      ticks.draw(key, replicas[0], step(0), done, count, program.cells.length / ExactProgram.CELL);
      pickArcs(count);
      hops[0] += program.isUniform() ? applyUniform(count) : apply(count);
    }
  }

  /** Apart from {@link #apply}, so that the cache misses of many ticks overlap. */
  private void pickArcs(int count) {
    long[] cells = program.cells;
    int[] words = ticks.words;
    for (int tick = 0; tick < count; tick++) {
      int cell = words[Ticks.CELLS + tick] * ExactProgram.CELL;
      arcs[tick] = cells[cell + 1 + (int) ((cells[cell] - words[Ticks.FRACTIONS + tick]) >>> 63)];
    }
  }

  private int applyUniform(int count) {
    ticks.plan(program.tables, count);
    int[] plans = ticks.plans;
    int[] state = queues;
    int threshold = program.tables[NodeRule.THRESHOLD];
    int moved = 0;
    for (int tick = 0; tick < count; tick++) {
      int node = (int) (arcs[tick] >>> 32);
      int target = (int) arcs[tick];
      int plan = plans[tick];
      int here = state[node];
      int there = state[target];
      int left = plan & (-here >>> 31) & ((plan >> 1) | ((there - threshold) >>> 31));
      state[node] = here + (plan >> 3) - left;
      state[target] = there + (left & (plan >> 2));
      moved += left;
    }
    return moved;
  }

  private int apply(int count) {
    int[] tables = program.tables;
    int[] tableOf = program.tableOf;
    int[] state = queues;
    int servers = program.servers();
    int moved = 0;
    for (int tick = 0; tick < count; tick++) {
      int node = (int) (arcs[tick] >>> 32);
      int target = (int) arcs[tick];
      int own = tableOf[node];
      int theirs = tableOf[target];
      int action = ticks.words[Ticks.ACTIONS + tick];
      int arrival = ticks.words[Ticks.ARRIVALS + tick];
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

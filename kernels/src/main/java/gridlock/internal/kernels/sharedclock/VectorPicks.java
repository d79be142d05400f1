package gridlock.internal.kernels.sharedclock;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.CHUNK;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.GROUP;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.PAIRS;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.TABLE;
import static gridlock.internal.kernels.vector.Lanes.INTS;
import static gridlock.internal.kernels.vector.Lanes.INT_COUNT;
import static jdk.incubator.vector.VectorOperators.LSHR;

import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.vector.VectorThreefry;
import jdk.incubator.vector.IntVector;

/** All of a chunk of ticks that does not depend on the queues: edges, rounded bands and seeds. */
final class VectorPicks {
  /** Where a tick's record has its nodes, past all that {@link #round} writes from the table. */
  static final int NODE_A = TABLE - 2;

  /** The ints of a table that a trial reads: the bounds and the lanes' thresholds. */
  private static final int ROUNDED = SharedClockRule.LANE_THRESHOLD_B + 1;

  /**
   * A record for each tick. A 16-bit value fills both halves of its int, since only an int is
   * broadcast straight from memory.
   */
  final int[] ticks = new int[CHUNK * TABLE];

  /** The four words of the pairs' generators, {@link SharedClockRule#CHUNK} apart. */
  final int[] seeds = new int[4 * CHUNK];

  private final int[] words = new int[4 * CHUNK];
  private final VectorThreefry generator = new VectorThreefry(INT_COUNT, CHUNK, INT_COUNT);

  /** Starts the group's step, and draws its lanes' ticks. */
  void startStep(RandomKey key, SharedClockProgram program, GroupClock group, boolean[] active) {
    for (int lane = 0; lane < INT_COUNT; lane++) {
      generator.setCounter(lane, group.number, lane, group.step);
    }
    generator.fill(key, RandomKey.CLOCK, 0, PAIRS / INT_COUNT, words, 0);
    for (int lane = 0; lane < GROUP; lane++) {
      int at = lane % 2 * 2 * CHUNK + lane / 2;
      group.ticks[lane] = active[lane] ? program.ticks(words[at], words[at + CHUNK]) : 0;
    }
  }

  void fill(RandomKey key, SharedClockProgram program, int start, int count) {
    generator.fill(key, RandomKey.TRIALS, start / CHUNK * PAIRS, PAIRS / INT_COUNT, seeds, 0);
    generator.fill(key, RandomKey.PICKS, start, Math.ceilDiv(count, INT_COUNT), words, 0);
    pick(program.cells(), program.tables(), program.ends(), count);
  }

  private void pick(int[] cells, int[] tables, int[] ends, int count) {
    int[] w = words;
    int[] records = ticks;
    int mask = cells.length / 2 - 1;
    for (int tick = 0; tick < count; tick++) {
      int table = SharedClockRule.pickTable(cells, 0, mask, w[tick], w[CHUNK + tick]);
      int edge = SharedClockRule.pickEdge(tables, table, w[2 * CHUNK + tick], w[3 * CHUNK + tick]);
      round(tables, table, SharedClockRule.sharedBits(w[3 * CHUNK + tick]), records, tick * TABLE);
      records[tick * TABLE + NODE_A] = ends[2 * edge];
      records[tick * TABLE + NODE_A + 1] = ends[2 * edge + 1];
    }
  }

  /** With the lower bits given, each band has a last value of a lane's own bits. */
  private static void round(int[] tables, int table, int shared, int[] records, int at) {
    for (int k = 0; k < ROUNDED; k += INT_COUNT) {
      IntVector last = IntVector.fromArray(INTS, tables, table + k).sub(shared);
      last.and(0xFFFF0000).or(last.lanewise(LSHR, 16)).intoArray(records, at + k);
    }
  }
}

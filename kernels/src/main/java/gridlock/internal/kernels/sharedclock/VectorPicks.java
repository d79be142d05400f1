package gridlock.internal.kernels.sharedclock;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.CHUNK;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.GROUP;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.PAIRS;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.TABLE;
import static gridlock.internal.kernels.vector.Lanes.INTS;
import static gridlock.internal.kernels.vector.Lanes.INT_COUNT;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.vector.VectorThreefry;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;

/** All of a chunk of ticks that does not depend on the queues: edges, rounded bands and seeds. */
final class VectorPicks {

  /** The ints of a table that a trial reads: the bounds and the lanes' thresholds. */
  private static final int ROUNDED = SharedClockRule.LANE_THRESHOLD_B + 1;

  /**
   * A rounded table for each tick. A 16-bit value fills both halves of its int, since only an int
   * is broadcast straight from memory.
   */
  final int[] bounds = new int[CHUNK * TABLE];

  /** The nodes a and b of each tick. */
  final int[] nodes = new int[2 * CHUNK];

  /** The four words of the pairs' generators, {@link SharedClockRule#CHUNK} apart. */
  final int[] seeds = new int[4 * CHUNK];

  private final int[] words = new int[4 * CHUNK];
  private final int[] found = new int[2 * CHUNK];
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
    // These are the vector twins of SharedClockRule's pickTable and pickEdge.
    if (program.packedCells.length == 1) {
      Arrays.fill(words, 0, count, 0);
    } else {
      pickCells(program.packedCells.length - 1, count);
      gather(program.packedCells, count);
      pickTables(count);
    }
    gather(program.packedEdges, count);
    pickEdges(count);
    findNodes(program.packedEnds, count);
    round(program.tables, count);
  }

  /**
   * Looks up two ints from where each tick's word 0 points. C2 does not compile a vector gather
   * here.
   */
  private void gather(long[] from, int count) {
    int[] w = words;
    int[] to = found;
    for (int tick = 0; tick < count; tick++) {
      long pair = from[w[tick]];
      to[tick] = (int) pair;
      to[CHUNK + tick] = (int) (pair >> 32);
    }
  }

  /** Puts each tick's alias cell in its word 0. */
  private void pickCells(int mask, int count) {
    int[] w = words;
    for (int tick = 0; tick < count; tick += INT_COUNT) {
      IntVector.fromArray(INTS, w, tick).and(mask).intoArray(w, tick);
    }
  }

  /** Puts each tick's class in its word 0. */
  private void pickTables(int count) {
    int[] w = words;
    for (int tick = 0; tick < count; tick += INT_COUNT) {
      IntVector aliased =
          IntVector.fromArray(INTS, found, tick)
              .sub(IntVector.fromArray(INTS, w, CHUNK + tick).and(Integer.MAX_VALUE))
              .lanewise(ASHR, 31);
      IntVector.fromArray(INTS, w, tick)
          .lanewise(XOR, IntVector.fromArray(INTS, found, CHUNK + tick).and(aliased))
          .intoArray(w, tick);
    }
  }

  /** Puts each tick's edge in its word 1, and leaves only the shared bits in word 3. */
  private void pickEdges(int count) {
    int[] w = words;
    for (int tick = 0; tick < count; tick += INT_COUNT) {
      IntVector edges = IntVector.fromArray(INTS, found, CHUNK + tick);
      IntVector high = IntVector.fromArray(INTS, w, 2 * CHUNK + tick);
      IntVector low = IntVector.fromArray(INTS, w, 3 * CHUNK + tick);
      // The product with the 48-bit fraction, 16 bits at a time.
      IntVector carry = low.lanewise(LSHR, 16).mul(edges).lanewise(LSHR, 16);
      carry = high.and(0xFFFF).mul(edges).add(carry).lanewise(LSHR, 16);
      carry = high.lanewise(LSHR, 16).mul(edges).add(carry).lanewise(LSHR, 16);
      IntVector.fromArray(INTS, found, tick).add(carry).intoArray(w, CHUNK + tick);
      low.and(0xFFFF).intoArray(w, 3 * CHUNK + tick);
    }
  }

  private void findNodes(long[] ends, int count) {
    int[] w = words;
    int[] pairs = nodes;
    for (int tick = 0; tick < count; tick++) {
      long pair = ends[w[CHUNK + tick]];
      pairs[2 * tick] = (int) pair;
      pairs[2 * tick + 1] = (int) (pair >> 32);
    }
  }

  /** With the lower bits given, each band has a last value of a lane's own bits. */
  private void round(int[] tables, int count) {
    int[] w = words;
    int[] rounded = bounds;
    for (int k = 0; k < ROUNDED; k += INT_COUNT) {
      for (int tick = 0; tick < count; tick++) {
        IntVector last =
            IntVector.fromArray(INTS, tables, w[tick] * TABLE + k).sub(w[3 * CHUNK + tick]);
        last.and(0xFFFF0000).or(last.lanewise(LSHR, 16)).intoArray(rounded, tick * TABLE + k);
      }
    }
  }
}

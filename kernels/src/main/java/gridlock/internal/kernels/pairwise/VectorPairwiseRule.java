package gridlock.internal.kernels.pairwise;

import static gridlock.internal.kernels.pairwise.PairwiseProgram.EDGE;
import static gridlock.internal.kernels.pairwise.PairwiseProgram.SLOT;
import static gridlock.internal.kernels.pairwise.PairwiseRule.REMAINDER;
import static gridlock.internal.kernels.pairwise.PairwiseRule.TABLE;
import static gridlock.internal.kernels.pairwise.PairwiseRule.THRESHOLD_A;
import static gridlock.internal.kernels.pairwise.PairwiseRule.THRESHOLD_B;
import static gridlock.internal.kernels.vector.Lanes.BYTES;
import static gridlock.internal.kernels.vector.Lanes.INTS;
import static gridlock.internal.kernels.vector.Lanes.INT_COUNT;
import static gridlock.internal.kernels.vector.Lanes.ORDER;
import static gridlock.internal.kernels.vector.Lanes.SHORTS;
import static gridlock.internal.kernels.vector.Lanes.SHORT_COUNT;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import gridlock.internal.kernels.vector.Lanes;
import gridlock.internal.kernels.vector.NarrowQueues;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;

/**
 * The vector twin of {@link PairwiseRule}, less the remainder band.
 *
 * <p>A comparison is a subtraction whose sign bit holds the answer, which is faster than masks and
 * the same on every instruction set.
 */
final class VectorPairwiseRule {
  private static final int ENTRIES = THRESHOLD_B + 1;

  private final MemorySegment lanes;
  private final SlotWords random;
  private final short[] hops = new short[SHORT_COUNT];
  private int[] slots = {};

  /** The program's tables, cut to 16 bits. */
  private short[] tables = {};

  private long remainderLanes;

  VectorPairwiseRule(MemorySegment lanes, SlotWords random) {
    this.lanes = lanes;
    this.random = random;
  }

  void use(PairwiseProgram program) {
    slots = program.slots();
    int[] wide = program.tables;
    tables = new short[wide.length];
    for (int at = 0; at < wide.length; at += TABLE) {
      // 2^15 wraps to its negative, from which a difference still has the right sign.
      for (int k = 0; k < ENTRIES; k++) {
        tables[at + k] = (short) wide[at + k];
      }
      tables[at + REMAINDER]--;
      tables[at + THRESHOLD_A] = (short) NarrowQueues.laneThreshold(wide[at + THRESHOLD_A]);
      tables[at + THRESHOLD_B] = (short) NarrowQueues.laneThreshold(wide[at + THRESHOLD_B]);
    }
  }

  /** Empties the 16-bit hop counts, which gain at most 2 a slot, into wide ones. */
  void moveHops(long[] into) {
    for (int lane = 0; lane < SHORT_COUNT; lane++) {
      into[lane] += hops[lane];
      hops[lane] = 0;
    }
  }

  /** The lanes for which {@link #run} stopped, a bit each. */
  long remainderLanes() {
    return remainderLanes;
  }

  /**
   * Runs the chunk's slots from {@code from}, and returns the first in which a lane hits the
   * remainder band, or {@code count}. The slot {@code resolved} is run whatever it hits.
   *
   * <p>This is one method because C2 stops inlining helpers here, and then allocates every vector.
   */
  int run(int firstSlot, int from, int count, int resolved) {
    short[] t = tables;
    ShortVector moved = ShortVector.fromArray(SHORTS, hops, 0);
    // Each lane's table: the bands' ends, the thresholds, and the last value before the remainder.
    ShortVector end0 = moved;
    ShortVector end1 = moved;
    ShortVector end2 = moved;
    ShortVector end3 = moved;
    ShortVector end4 = moved;
    ShortVector end5 = moved;
    ShortVector end6 = moved;
    ShortVector end7 = moved;
    ShortVector end8 = moved;
    ShortVector end9 = moved;
    ShortVector fullA = moved;
    ShortVector fullB = moved;
    ShortVector last = moved;
    int inAllLanes = -1;
    int k = from;
    for (; k < count; k++) {
      IntVector even = IntVector.fromArray(INTS, random.words, k * SHORT_COUNT);
      IntVector odd = IntVector.fromArray(INTS, random.words, k * SHORT_COUNT + INT_COUNT);
      ShortVector low = even.and(0xFFFF).or(odd.lanewise(LSHL, 16)).reinterpretAsShorts();
      ShortVector high = even.lanewise(LSHR, 16).or(odd.and(0xFFFF0000)).reinterpretAsShorts();
      VectorMask<Short> coin = low.compare(LT, (short) 0);
      ShortVector u = low.and(Short.MAX_VALUE);
      ShortVector nextU = high.and(Short.MAX_VALUE);

      int slot = (firstSlot + k) * SLOT;
      int p = slots[slot + 2];
      int q = slots[slot + EDGE + 2];
      if (p != inAllLanes || q != inAllLanes) {
        inAllLanes = p == q ? p : -1;
        end0 = ShortVector.broadcast(SHORTS, t[p]).blend(t[q], coin);
        end1 = ShortVector.broadcast(SHORTS, t[p + 1]).blend(t[q + 1], coin);
        end2 = ShortVector.broadcast(SHORTS, t[p + 2]).blend(t[q + 2], coin);
        end3 = ShortVector.broadcast(SHORTS, t[p + 3]).blend(t[q + 3], coin);
        end4 = ShortVector.broadcast(SHORTS, t[p + 4]).blend(t[q + 4], coin);
        end5 = ShortVector.broadcast(SHORTS, t[p + 5]).blend(t[q + 5], coin);
        end6 = ShortVector.broadcast(SHORTS, t[p + 6]).blend(t[q + 6], coin);
        end7 = ShortVector.broadcast(SHORTS, t[p + 7]).blend(t[q + 7], coin);
        end8 = ShortVector.broadcast(SHORTS, t[p + 8]).blend(t[q + 8], coin);
        end9 = ShortVector.broadcast(SHORTS, t[p + 9]).blend(t[q + 9], coin);
        fullA = ShortVector.broadcast(SHORTS, t[p + THRESHOLD_A]).blend(t[q + THRESHOLD_A], coin);
        fullB = ShortVector.broadcast(SHORTS, t[p + THRESHOLD_B]).blend(t[q + THRESHOLD_B], coin);
        last = ShortVector.broadcast(SHORTS, t[p + REMAINDER]).blend(t[q + REMAINDER], coin);
      }
      VectorMask<Short> remainder = u.max(nextU).compare(GT, last);
      if (remainder.anyTrue() && k != resolved) {
        remainderLanes = remainder.toLong();
        break;
      }

      long a0 = (long) slots[slot] * BYTES;
      long b0 = (long) slots[slot + 1] * BYTES;
      long a1 = (long) slots[slot + EDGE] * BYTES;
      long b1 = (long) slots[slot + EDGE + 1] * BYTES;
      ShortVector oldA0 = ShortVector.fromMemorySegment(SHORTS, lanes, a0, ORDER);
      ShortVector oldB0 = ShortVector.fromMemorySegment(SHORTS, lanes, b0, ORDER);
      ShortVector oldA1 = ShortVector.fromMemorySegment(SHORTS, lanes, a1, ORDER);
      ShortVector oldB1 = ShortVector.fromMemorySegment(SHORTS, lanes, b1, ORDER);
      ShortVector a = oldA0.blend(oldA1, coin);
      ShortVector b = oldB0.blend(oldB1, coin);
      for (int trial = 0; trial < 2; trial++, u = nextU) {
        u = Lanes.SHORT_CLASS.cast(u);
        a = Lanes.SHORT_CLASS.cast(a);
        b = Lanes.SHORT_CLASS.cast(b);
        ShortVector server =
            ShortVector.fromArray(SHORTS, random.servers, (2 * k + trial) * SHORT_COUNT);
        ShortVector createA = u.sub(end0);
        ShortVector below4 = u.sub(end4);
        ShortVector below8 = u.sub(end8);
        ShortVector ifRoomAtB = below4.and(createA.not()).and(b.sub(fullB));
        ShortVector ifRoomAtA = below8.and(below4.not()).and(a.sub(fullA));
        ShortVector alwaysToB = u.sub(end3).and(u.sub(end1).not());
        ShortVector alwaysToA = u.sub(end7).and(u.sub(end5).not());
        ShortVector fromA = ifRoomAtB.or(alwaysToB).and(server.sub(a)).lanewise(ASHR, 15);
        ShortVector fromB = ifRoomAtA.or(alwaysToA).and(server.sub(b)).lanewise(ASHR, 15);
        ShortVector toA = fromB.and(u.sub(end6)).or(createA);
        ShortVector toB = fromA.and(u.sub(end2).not()).or(u.sub(end9).and(below8.not()));
        a = a.add(fromA).sub(toA.lanewise(ASHR, 15));
        b = b.add(fromB).sub(toB.lanewise(ASHR, 15));
        moved = Lanes.SHORT_CLASS.cast(moved).sub(fromA.or(fromB));
      }
      a.blend(oldA0, coin).intoMemorySegment(lanes, a0, ORDER);
      b.blend(oldB0, coin).intoMemorySegment(lanes, b0, ORDER);
      oldA1.blend(a, coin).intoMemorySegment(lanes, a1, ORDER);
      oldB1.blend(b, coin).intoMemorySegment(lanes, b1, ORDER);
    }
    moved.intoArray(hops, 0);
    return k;
  }
}

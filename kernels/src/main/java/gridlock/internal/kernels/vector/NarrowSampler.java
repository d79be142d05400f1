package gridlock.internal.kernels.vector;

import static gridlock.internal.kernels.vector.Lanes.ORDER;
import static gridlock.internal.kernels.vector.Lanes.SHORTS;
import static gridlock.internal.kernels.vector.Lanes.SHORT_COUNT;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import gridlock.internal.kernels.Samples;
import java.util.Arrays;
import jdk.incubator.vector.ShortVector;

/**
 * Samples {@link NarrowQueues}. A node's vector of queues is summed in 16-bit lanes if all are
 * short, and else in plain loops.
 */
final class NarrowSampler {
  /** The longest short queue: its squares, a lane each, still fit a short. */
  private static final short SHORT_QUEUE = (short) Math.sqrt((double) Short.MAX_VALUE / 32);

  /** Nodes handled together; their copy stays in the first-level cache. */
  private static final int BLOCK = 256;

  private final NarrowQueues queues;
  private final int[] thresholds;
  private final boolean[] active;
  private final int width;
  private final short[] activeMask;
  private final int[] row;
  private final short[] block = new short[BLOCK * SHORT_COUNT];
  private final short[] longest = new short[SHORT_COUNT];
  private final short[] full = new short[SHORT_COUNT];
  private final short[] equal = new short[SHORT_COUNT];

  /** Sums of short queues not yet in the samples, by node and lane. */
  private short[] sums = {};

  private int heldSamples;

  NarrowSampler(NarrowQueues queues, int[] thresholds, boolean[] active) {
    this.queues = queues;
    this.thresholds = thresholds;
    this.active = active;
    width = active.length;
    activeMask = new short[width];
    row = new int[width];
  }

  void sample(Samples samples) {
    if (sums.length == 0) {
      sums = new short[samples.queues.length];
    }
    for (int lane = 0; lane < width; lane++) {
      activeMask[lane] = (short) (active[lane] ? -1 : 0);
    }
    for (int start = 0; start < thresholds.length; start += BLOCK) {
      for (int lane = 0; lane < width; lane += SHORT_COUNT) {
        addBlock(start, Math.min(start + BLOCK, thresholds.length), lane, samples);
      }
    }
    if (++heldSamples == Short.MAX_VALUE / SHORT_QUEUE) {
      flush(samples);
    }
  }

  void flush(Samples samples) {
    if (heldSamples > 0) {
      drain(sums, samples.queues, 0);
      heldSamples = 0;
    }
  }

  private void addBlock(int start, int end, int lane, Samples samples) {
    int idle = 0;
    for (int other = lane; other < lane + SHORT_COUNT; other++) {
      idle += active[other] ? 0 : 1;
    }
    int count = 0;
    for (int node = start; node < end; node++) {
      if (queues.isWhole(node) && addIfShort(node, lane, count, idle, samples)) {
        count++;
      } else {
        queues.copy(node, row);
        samples.addRow(node, row, lane, lane + SHORT_COUNT, active, thresholds[node]);
      }
    }
    drain(full, samples.fullByLane, lane);
    // One pass over the block for each length that occurs, in place of a scatter.
    int top = ShortVector.fromArray(SHORTS, longest, 0).reduceLanes(MAX);
    Arrays.fill(longest, (short) 0);
    for (int length = 0; length <= top; length++) {
      countEqual(count, lane, (short) length);
      drain(equal, samples.histogram, length * width + lane);
    }
  }

  private boolean addIfShort(int node, int lane, int place, int idle, Samples samples) {
    ShortVector queue =
        ShortVector.fromMemorySegment(SHORTS, queues.memory(), queues.offset(node, lane), ORDER)
            .and(ShortVector.fromArray(SHORTS, activeMask, lane));
    if (queue.compare(GT, SHORT_QUEUE).anyTrue()) {
      return false;
    }
    short threshold = (short) Math.min(thresholds[node], Short.MAX_VALUE);
    queue.intoArray(block, place * SHORT_COUNT);
    queue.max(ShortVector.fromArray(SHORTS, longest, 0)).intoArray(longest, 0);
    int at = node * width + lane;
    queue.add(ShortVector.fromArray(SHORTS, sums, at)).intoArray(sums, at);
    ShortVector.fromArray(SHORTS, full, 0)
        .sub(queue.sub(threshold).not().lanewise(ASHR, 15))
        .intoArray(full, 0);
    samples.fullByNode[node] += queue.compare(GE, threshold).trueCount();
    samples.emptyByNode[node] += queue.compare(EQ, (short) 0).trueCount() - idle;
    samples.addSquares(node, 0, queue.mul(queue).reduceLanes(ADD));
    return true;
  }

  private void countEqual(int count, int lane, short length) {
    ShortVector found = ShortVector.zero(SHORTS);
    for (int place = 0; place < count; place++) {
      ShortVector queue = ShortVector.fromArray(SHORTS, block, place * SHORT_COUNT);
      // The sum is the argument: as a receiver, its class would need a profile to be known.
      found = queue.lanewise(XOR, length).sub((short) 1).lanewise(LSHR, 15).add(found);
    }
    ShortVector.fromArray(SHORTS, activeMask, lane).and(found).intoArray(equal, 0);
  }

  private static void drain(short[] from, long[] into, int at) {
    for (int k = 0; k < from.length; k++) {
      into[at + k] += from[k];
    }
    Arrays.fill(from, (short) 0);
  }
}

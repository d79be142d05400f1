package gridlock.internal.kernels.vector;

import static gridlock.internal.kernels.vector.Lanes.BYTES;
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
 * Samples {@link NarrowQueues}. A node whose queues are all short is summed in 16-bit lanes; the
 * others go lane by lane.
 */
public final class NarrowSampler {
  /** The longest short queue: 32 of its squares, a lane each, still fit a short. */
  private static final short SHORT_QUEUE =
      (short) Math.sqrt((double) Short.MAX_VALUE / SHORT_COUNT);

  /** Nodes handled together; their copy stays in the first-level cache. */
  private static final int BLOCK = 128;

  private final NarrowQueues queues;
  private final int[] thresholds;
  private final boolean[] active;
  private final short[] activeMask = new short[SHORT_COUNT];
  private final short[] block = new short[BLOCK * SHORT_COUNT];
  private final short[] longest = new short[SHORT_COUNT];
  private final short[] low = new short[SHORT_COUNT];
  private final short[] high = new short[SHORT_COUNT];

  /** Sums of short queues not yet in the samples, by node and lane. */
  private short[] sums = {};

  private int heldSamples;

  public NarrowSampler(NarrowQueues queues, int[] thresholds, boolean[] active) {
    this.queues = queues;
    this.thresholds = thresholds;
    this.active = active;
  }

  public void sample(Samples samples) {
    if (sums.length == 0) {
      sums = new short[samples.queues.length];
    }
    int idle = 0;
    for (int lane = 0; lane < SHORT_COUNT; lane++) {
      activeMask[lane] = (short) (active[lane] ? -1 : 0);
      idle += active[lane] ? 0 : 1;
    }
    for (int start = 0; start < thresholds.length; start += BLOCK) {
      int count = 0;
      for (int node = start; node < Math.min(start + BLOCK, thresholds.length); node++) {
        if (queues.isWhole(node) && addIfShort(node, count, idle, samples)) {
          count++;
        } else {
          addLanes(node, samples);
        }
      }
      drain(low, samples.fullByLane, 0);
      addToHistogram(count, samples.histogram);
    }
    if (++heldSamples == Short.MAX_VALUE / SHORT_QUEUE) {
      flush(samples);
    }
  }

  public void flush(Samples samples) {
    if (heldSamples > 0) {
      drain(sums, samples.queues, 0);
      heldSamples = 0;
    }
  }

  private boolean addIfShort(int node, int place, int idle, Samples samples) {
    ShortVector queue =
        ShortVector.fromMemorySegment(SHORTS, queues.lanes, (long) node * BYTES, ORDER)
            .and(ShortVector.fromArray(SHORTS, activeMask, 0));
    if (queue.compare(GT, SHORT_QUEUE).anyTrue()) {
      return false;
    }
    short threshold = (short) Math.min(thresholds[node], Short.MAX_VALUE);
    queue.intoArray(block, place * SHORT_COUNT);
    queue.max(ShortVector.fromArray(SHORTS, longest, 0)).intoArray(longest, 0);
    int at = node * SHORT_COUNT;
    queue.add(ShortVector.fromArray(SHORTS, sums, at)).intoArray(sums, at);
    ShortVector.fromArray(SHORTS, low, 0)
        .sub(queue.sub(threshold).not().lanewise(ASHR, 15))
        .intoArray(low, 0);
    samples.fullByNode[node] += queue.compare(GE, threshold).trueCount();
    samples.emptyByNode[node] += queue.compare(EQ, (short) 0).trueCount() - idle;
    samples.addSquares(node, 0, queue.mul(queue).reduceLanes(ADD));
    return true;
  }

  private void addLanes(int node, Samples samples) {
    for (int lane = 0; lane < SHORT_COUNT; lane++) {
      if (active[lane]) {
        samples.add(node, lane, queues.get(node, lane), thresholds[node]);
      }
    }
  }

  /** One pass over the block for each length that occurs, in place of a scatter. */
  private void addToHistogram(int count, long[] histogram) {
    int top = ShortVector.fromArray(SHORTS, longest, 0).reduceLanes(MAX);
    Arrays.fill(longest, (short) 0);
    for (int length = 0; length <= top; length++) {
      countEqual(count, (short) length);
      drain(high, histogram, length * SHORT_COUNT);
    }
  }

  private void countEqual(int count, short length) {
    ShortVector equal = ShortVector.zero(SHORTS);
    for (int place = 0; place < count; place++) {
      ShortVector queue = ShortVector.fromArray(SHORTS, block, place * SHORT_COUNT);
      // The sum is the argument: as a receiver, its class would need a profile to be known.
      equal = queue.lanewise(XOR, length).sub((short) 1).lanewise(LSHR, 15).add(equal);
    }
    ShortVector.fromArray(SHORTS, activeMask, 0).and(equal).intoArray(high, 0);
  }

  private static void drain(short[] from, long[] into, int at) {
    for (int k = 0; k < from.length; k++) {
      into[at + k] += from[k];
    }
    Arrays.fill(from, (short) 0);
  }
}

package gridlock.internal.kernels.vector;

import static gridlock.internal.kernels.vector.Lanes.ORDER;
import static gridlock.internal.kernels.vector.Lanes.SHORTS;
import static gridlock.internal.kernels.vector.Lanes.SHORT_COUNT;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.SUSUB;

import gridlock.internal.kernels.Goal;
import java.util.Arrays;
import jdk.incubator.vector.ShortVector;

/** Sums the scores of {@link NarrowQueues}. Nodes that are not whole go lane by lane. */
public final class NarrowScorer {
  /** Low and high bytes are summed apart, so that this many terms cannot overflow a lane. */
  private static final int BLOCK = 128;

  private final NarrowQueues queues;
  private final int[] thresholds;
  private final short[] low;
  private final short[] high;
  private final int width;

  public NarrowScorer(NarrowQueues queues, int[] thresholds, int width) {
    this.width = width;
    low = new short[width];
    high = new short[width];
    this.queues = queues;
    this.thresholds = thresholds;
  }

  public void overNodes(int depth, long[] scores) {
    Arrays.fill(scores, 0);
    for (int node = 0; node < thresholds.length; ) {
      int end = Math.min(node + BLOCK, thresholds.length);
      int start = node;
      for (int lane = 0; lane < width; lane += SHORT_COUNT) {
        node = addNodes(start, end, lane, depth);
      }
      drain(scores);
      if (node < end) {
        for (int lane = 0; lane < width; lane++) {
          scores[lane] += Goal.score(queues.get(node, lane), thresholds[node], depth);
        }
        node++;
      }
    }
  }

  public void overEdges(int[] ends, int depth, long[] scores) {
    Arrays.fill(scores, 0);
    for (int at = 0; at < ends.length; ) {
      int end = Math.min(at + 2 * BLOCK, ends.length);
      int start = at;
      for (int lane = 0; lane < width; lane += SHORT_COUNT) {
        at = addEdges(ends, start, end, lane, depth);
      }
      drain(scores);
      if (at < end) {
        addLanes(ends[at], ends[at + 1], depth, scores);
        at += 2;
      }
    }
  }

  /** Adds nodes until one is not whole, and returns that one or {@code end}. */
  private int addNodes(int start, int end, int lane, int depth) {
    ShortVector lowSum = ShortVector.zero(SHORTS);
    ShortVector highSum = lowSum;
    int node = start;
    for (; node < end && queues.isWhole(node); node++) {
      ShortVector score =
          ShortVector.fromMemorySegment(SHORTS, queues.memory(), queues.offset(node, lane), ORDER)
              .sub(floor(node, depth))
              .max((short) 0);
      lowSum = score.and((short) 0xFF).add(lowSum);
      highSum = score.lanewise(LSHR, 8).add(highSum);
    }
    lowSum.intoArray(low, lane);
    highSum.intoArray(high, lane);
    return node;
  }

  private int addEdges(int[] ends, int start, int end, int lane, int depth) {
    ShortVector lowSum = ShortVector.zero(SHORTS);
    ShortVector highSum = lowSum;
    int at = start;
    for (; at < end && queues.isWhole(ends[at]) && queues.isWhole(ends[at + 1]); at += 2) {
      ShortVector one =
          ShortVector.fromMemorySegment(
              SHORTS, queues.memory(), queues.offset(ends[at], lane), ORDER);
      ShortVector other =
          ShortVector.fromMemorySegment(
              SHORTS, queues.memory(), queues.offset(ends[at + 1], lane), ORDER);
      // Two whole queues fit an unsigned lane.
      long floors =
          (long) Goal.floor(thresholds[ends[at]], depth)
              + Goal.floor(thresholds[ends[at + 1]], depth);
      ShortVector score = one.add(other).lanewise(SUSUB, (short) Math.min(floors, 0xFFFF));
      lowSum = score.and((short) 0xFF).add(lowSum);
      highSum = score.lanewise(LSHR, 8).add(highSum);
    }
    lowSum.intoArray(low, lane);
    highSum.intoArray(high, lane);
    return at;
  }

  private void addLanes(int one, int other, int depth, long[] scores) {
    for (int lane = 0; lane < width; lane++) {
      scores[lane] +=
          Goal.linkScore(
              queues.get(one, lane),
              thresholds[one],
              queues.get(other, lane),
              thresholds[other],
              depth);
    }
  }

  private void drain(long[] scores) {
    for (int lane = 0; lane < width; lane++) {
      scores[lane] += low[lane] + (high[lane] << 8);
    }
  }

  private short floor(int node, int depth) {
    return (short) Math.min(Goal.floor(thresholds[node], depth), Short.MAX_VALUE);
  }
}

package gridlock.internal.kernels.vector;

import static gridlock.internal.kernels.vector.Lanes.ORDER;
import static gridlock.internal.kernels.vector.Lanes.SHORTS;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static jdk.incubator.vector.VectorOperators.GT;

import gridlock.internal.kernels.cpu.CpuBatch;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.ShortVector;
import org.jspecify.annotations.Nullable;

/**
 * Queues of up to 2^31 - 1 in 16-bit lanes.
 *
 * <p>The rule asks only how a queue compares with the servers and with the threshold. So a lane
 * holds the queue with the stretches far from both cut out, and a wide row holds what was cut. That
 * stays true for {@link #GUARD} changes of a queue, within which its node must be rebalanced.
 */
public final class NarrowQueues {
  public static final int GUARD = 7800;

  /** Queues up to here are kept whole: the guard, above the most servers. */
  private static final int WHOLE = GUARD + 1024;

  /** Larger thresholds are moved here. A lane stays below this plus twice the guard. */
  public static final int TOP_THRESHOLD = WHOLE + GUARD + 1;

  /** A row of lanes for each node, off the heap because arrays are not aligned to cache lines. */
  public final MemorySegment lanes;

  private final int[] thresholds;
  private final boolean[] active;
  private final int width;
  private final short[] copied;
  private final int[] @Nullable [] cut;

  public NarrowQueues(int[] thresholds, boolean[] active, Arena arena) {
    this.active = active;
    width = active.length;
    copied = new short[width];
    this.thresholds = thresholds;
    lanes =
        arena.allocate((long) (thresholds.length + CpuBatch.SPARE_NODES) * width * Short.BYTES, 64);
    cut = new int[thresholds.length][];
  }

  /** The threshold that the lanes of a node are compared with. */
  public static int laneThreshold(int threshold) {
    return Math.min(threshold, TOP_THRESHOLD);
  }

  /** Whether the node's lanes are its queues. */
  boolean isWhole(int node) {
    return cut[node] == null;
  }

  public int get(int node, int lane) {
    int[] row = cut[node];
    return row == null ? lane(node, lane) : CpuBatch.checked(row[lane] + lane(node, lane));
  }

  /** The node's queues in as many of the first lanes as the row holds. */
  void copy(int node, int[] row) {
    MemorySegment.copy(lanes, JAVA_SHORT, offset(node, 0), copied, 0, width);
    for (int lane = 0; lane < row.length; lane++) {
      row[lane] = copied[lane];
    }
    int[] rest = cut[node];
    for (int lane = 0; rest != null && lane < row.length; lane++) {
      row[lane] = CpuBatch.checked(row[lane] + rest[lane]);
    }
  }

  public void set(int node, int lane, int queue) {
    int threshold = laneThreshold(thresholds[node]);
    int kept = queue - Math.clamp(queue - WHOLE, 0, thresholds[node] - threshold);
    kept = Math.min(kept, Math.max(WHOLE, threshold + GUARD));
    lanes.setAtIndex(JAVA_SHORT, (long) node * width + lane, (short) kept);
    int[] row = cut[node];
    if (row == null && queue > WHOLE) {
      row = new int[width];
      cut[node] = row;
    }
    if (row != null) {
      row[lane] = queue - kept;
    }
  }

  /** Changes a queue by no more than the rule does, and counts against the guard as it does. */
  public void add(int node, int lane, int change) {
    lanes.setAtIndex(JAVA_SHORT, (long) node * width + lane, (short) (lane(node, lane) + change));
  }

  /** Loads vectors, since a scalar load takes four times the instructions, mostly checks. */
  void touch(int[] pairs, int from, int to, int stride) {
    long row = (long) width * Short.BYTES;
    ShortVector any = ShortVector.zero(SHORTS);
    for (int at = from; at < to; at += stride) {
      any =
          ShortVector.fromMemorySegment(SHORTS, memory(), pairs[at] * row, ORDER)
              .or(ShortVector.fromMemorySegment(SHORTS, memory(), pairs[at + 1] * row, ORDER))
              .or(any);
    }
    // Stored only to keep the loads from being optimised away.
    Lanes.SHORT_CLASS.cast(any).intoArray(copied, 0);
  }

  /** Also empties idle lanes, whose growth would keep the node on the slow path. */
  public void rebalance(int node) {
    if (isWhole(node) && !anyLong(node)) {
      return;
    }
    int longest = 0;
    for (int lane = 0; lane < width; lane++) {
      int queue = active[lane] ? get(node, lane) : 0;
      longest = Math.max(longest, queue);
      set(node, lane, queue);
    }
    // Well below WHOLE, so that a queue that hovers there does not allocate again and again.
    if (longest < WHOLE / 2) {
      cut[node] = null;
    }
  }

  private boolean anyLong(int node) {
    boolean any = false;
    for (int lane = 0; lane < width; lane += Lanes.SHORT_COUNT) {
      any |=
          ShortVector.fromMemorySegment(SHORTS, memory(), offset(node, lane), ORDER)
              .compare(GT, (short) WHOLE)
              .anyTrue();
    }
    return any;
  }

  /** The {@link #lanes}, of a class that C2 knows. */
  MemorySegment memory() {
    return Lanes.NATIVE_CLASS.cast(lanes);
  }

  /** Where a lane stands in {@link #lanes}, in bytes. */
  long offset(int node, int lane) {
    return ((long) node * width + lane) * Short.BYTES;
  }

  private int lane(int node, int lane) {
    return lanes.getAtIndex(JAVA_SHORT, (long) node * width + lane);
  }
}

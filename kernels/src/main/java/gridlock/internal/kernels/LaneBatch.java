package gridlock.internal.kernels;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** A batch that keeps a number for each node and lane, so that any one queue is quick to reach. */
public interface LaneBatch extends Batch {
  /** n*, by node. */
  int[] thresholds();

  int queue(int node, int lane);

  void setQueue(int node, int lane, int length);

  /** The node's queues in as many of the first lanes as the row holds. */
  default void copyRow(int node, int[] row) {
    for (int lane = 0; lane < row.length; lane++) {
      row[lane] = queue(node, lane);
    }
  }

  /** Advances {@code stride} steps and samples, {@code count} times. See {@link #flush}. */
  void observe(int count, int stride, Samples samples);

  /** Adds what {@link #observe} still holds back. */
  void flush(Samples samples);

  @Override
  default void copyQueues(int lane, int[] queues) {
    Arrays.setAll(queues, node -> queue(node, lane));
  }

  @Override
  default void setQueues(int from, int to, int[] queues) {
    for (int node = 0; node < queues.length; node++) {
      for (int lane = from; lane < to; lane++) {
        setQueue(node, lane, queues[node]);
      }
    }
  }

  @Override
  default void limitQueues(int lanes, int[] whenFull, int otherwise) {
    int[] row = new int[lanes];
    for (int node = 0; node < whenFull.length; node++) {
      copyRow(node, row);
      for (int lane = 0; lane < lanes; lane++) {
        int longest = row[lane] >= thresholds()[node] ? whenFull[node] : otherwise;
        if (row[lane] > longest) {
          setQueue(node, lane, longest);
        }
      }
    }
  }

  @Override
  default long sumQueues(int lanes, int node) {
    long sum = 0;
    for (int lane = 0; lane < lanes; lane++) {
      sum += queue(node, lane);
    }
    return sum;
  }

  @Override
  default void saveReplica(int lane, LongConsumer out) {
    for (int node = 0; node < thresholds().length; node++) {
      out.accept(queue(node, lane));
    }
  }

  @Override
  default void restoreReplica(int lane, LongSupplier in) {
    for (int node = 0; node < thresholds().length; node++) {
      setQueue(node, lane, (int) in.getAsLong());
    }
  }
}

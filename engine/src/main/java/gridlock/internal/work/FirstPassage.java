package gridlock.internal.work;

import gridlock.internal.kernels.Batch;
import gridlock.internal.kernels.Goal;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * First-passage sampling: runs replicas until each reaches a goal, and gives a lane to the next
 * replica as soon as it is free. None is dropped for being slow.
 */
public final class FirstPassage {
  /** Where the replicas come from and go to. */
  public interface Source {
    @Nullable SavedReplica next();

    /** Takes a replica at its goal; {@code queue} gives its queues, by node, during the call. */
    void finish(int replica, long step, long score, IntUnaryOperator queue);

    void park(SavedReplica saved);

    /** Told of the steps that the replicas have taken together. */
    default void advanced(long steps) {}
  }

  private FirstPassage() {}

  /** Returns when the source is empty, or when the worker must pause. */
  public static void run(Worker worker, Compiled compiled, Batch batch, Goal goal, Source source) {
    int nodes = compiled.graph().nodes();
    int[] replicas = new int[batch.width()];
    Arrays.fill(replicas, -1);
    long[] steps = new long[batch.width()];
    long[] scores = new long[batch.width()];
    do {
      if (refill(batch, nodes, source, replicas, steps) == 0) {
        return;
      }
      batch.pursue(goal, Math.max(1, worker.startSlice() / goal.stride()), scores);
      long most = 0;
      long all = 0;
      for (int lane = 0; lane < replicas.length; lane++) {
        if (replicas[lane] >= 0) {
          most = Math.max(most, batch.step(lane) - steps[lane]);
          all += batch.step(lane) - steps[lane];
          steps[lane] = batch.step(lane);
          if (goal.reached(scores[lane], steps[lane])) {
            source.finish(replicas[lane], steps[lane], scores[lane], queues(batch, lane));
            batch.release(lane);
            replicas[lane] = -1;
          }
        }
      }
      worker.endSlice(compiled, most, all);
      source.advanced(all);
    } while (!worker.shouldPause());
    for (int lane = 0; lane < replicas.length; lane++) {
      if (replicas[lane] >= 0) {
        source.park(
            new SavedReplica(
                replicas[lane], steps[lane], SavedReplica.pack(nodes, queues(batch, lane))));
      }
    }
  }

  /** Returns how many lanes are in use. */
  private static int refill(Batch batch, int nodes, Source source, int[] replicas, long[] steps) {
    int live = 0;
    boolean more = true;
    for (int lane = 0; lane < replicas.length; lane++) {
      if (replicas[lane] < 0 && more) {
        SavedReplica saved = source.next();
        more = saved != null;
        if (saved != null) {
          saved.enter(batch, lane, nodes);
          replicas[lane] = saved.replica();
          steps[lane] = saved.step();
        }
      }
      live += replicas[lane] >= 0 ? 1 : 0;
    }
    return live;
  }

  private static IntUnaryOperator queues(Batch batch, int lane) {
    return node -> batch.queue(node, lane);
  }
}

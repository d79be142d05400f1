package gridlock.internal.job;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.util.List;

/** One part of a job: sources of tasks for its queue, and their state. */
public interface Phase {
  /** Those that are known so far. */
  List<? extends TaskSource<?>> sources();

  /**
   * Acts on what has finished, on the thread that started the job.
   *
   * @return whether it may still add sources to the queue
   */
  default boolean update(TaskQueue queue) {
    return false;
  }

  void write(Encoder out);

  /** Takes up a written state. Called for each shard in turn, it adds up their results. */
  void merge(Decoder in);
}

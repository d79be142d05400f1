package gridlock.internal.job;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.util.List;

/** One part of a job: sources of tasks for its queue, whose states together are the phase's own. */
public interface Phase {
  /** Those that are known so far, in the order in which they are stored. */
  List<? extends TaskSource<?>> sources();

  /**
   * Acts on what has finished, on the thread that started the job.
   *
   * @return whether it may still add sources to the queue
   */
  default boolean update(TaskQueue queue) {
    return false;
  }

  default void write(Encoder out) {
    sources().forEach(source -> source.write(out));
  }

  /** See {@link TaskSource#merge}. */
  default void merge(Decoder in) {
    sources().forEach(source -> source.merge(in));
  }

  /** A phase of fixed sources, which hands over results as they finish. */
  static Phase of(List<? extends TaskSource<?>> sources, Runnable report) {
    return new Phase() {
      @Override
      public List<? extends TaskSource<?>> sources() {
        return sources;
      }

      @Override
      public boolean update(TaskQueue queue) {
        report.run();
        return false;
      }
    };
  }
}

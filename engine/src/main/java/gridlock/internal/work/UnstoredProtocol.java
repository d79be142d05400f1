package gridlock.internal.work;

import gridlock.internal.kernels.Batch;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;

/**
 * A protocol that keeps no checkpoint, so that a pause is a stop, and has no results on the way.
 */
public interface UnstoredProtocol extends Protocol {
  /**
   * Advances a batch with that many live lanes, in slices. Returns false if the worker must stop
   * first.
   */
  static boolean advance(Worker worker, Compiled compiled, Batch batch, long steps, int lanes) {
    for (long left = steps; left > 0; ) {
      if (worker.shouldPause()) {
        return false;
      }
      long slice = Math.min(left, worker.startSlice());
      batch.advance(slice);
      worker.endSlice(compiled, slice, (double) slice * lanes);
      left -= slice;
    }
    return true;
  }

  @Override
  default void report() {}

  @Override
  default void write(Encoder out) {
    throw new IllegalStateException("this work is never stored");
  }

  @Override
  default void merge(Decoder in) {
    throw new IllegalStateException("this work is never stored");
  }
}

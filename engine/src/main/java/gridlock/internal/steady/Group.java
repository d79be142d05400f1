package gridlock.internal.steady;

import gridlock.internal.job.Task;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;

/**
 * Replicas of one clock on their way through a {@link Chain}.
 *
 * @param position their point
 * @param step within that point
 * @param sums their queues and sums, as a batch saved them; empty before they have begun
 * @param marks what {@link Measurement} remembers of them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Group(int first, int end, int position, long step, byte[] sums, byte[] marks)
    implements Task {

  static Group read(Decoder in) {
    return new Group(in.getInt(), in.getInt(), in.getInt(), in.get(), in.getBytes(), in.getBytes());
  }

  void write(Encoder out) {
    out.putEach(first, end, position, step);
    out.putBytes(sums);
    out.putBytes(marks);
  }

  boolean isFresh() {
    return sums.length == 0;
  }
}

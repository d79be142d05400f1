package gridlock.internal.work;

import gridlock.internal.kernels.Batch;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.util.function.IntUnaryOperator;

/**
 * The state of a replica while no batch holds it: before its start, between batches, or in a
 * checkpoint.
 *
 * @param state its queues, packed, and whatever its protocol keeps beside them; none if all are 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SavedReplica(int replica, long step, byte[] state) {
  /** A replica with empty queues. */
  public static SavedReplica empty(int replica, long step) {
    return new SavedReplica(replica, step, new byte[0]);
  }

  public static byte[] pack(int nodes, IntUnaryOperator queue) {
    Encoder out = new Encoder();
    for (int node = 0; node < nodes; node++) {
      out.put(queue.applyAsInt(node));
    }
    return out.toBytes();
  }

  public static void copyQueues(Batch batch, int lane, int[] queues) {
    for (int node = 0; node < queues.length; node++) {
      queues[node] = batch.queue(node, lane);
    }
  }

  public static SavedReplica read(Decoder in) {
    return new SavedReplica(in.getInt(), in.get(), in.getBytes());
  }

  public void write(Encoder out) {
    out.put(replica);
    out.put(step);
    out.putBytes(state);
  }

  void enter(Batch batch, int lane, int nodes) {
    batch.assign(lane, replica, step);
    if (state.length > 0) {
      Decoder in = new Decoder(state);
      for (int node = 0; node < nodes; node++) {
        batch.setQueue(node, lane, in.getInt());
      }
    }
  }
}

package gridlock.internal.escape;

import gridlock.internal.kernels.Batch;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;

/**
 * A replica of an escape while no batch holds it.
 *
 * @param state as {@link Batch#saveReplica} wrote it; none if its queues are empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SavedReplica(int replica, long step, byte[] state) {
  static SavedReplica read(Decoder in) {
    return new SavedReplica(in.getInt(), in.get(), in.getBytes());
  }

  void write(Encoder out) {
    out.putEach(replica, step);
    out.putBytes(state);
  }

  void enter(Batch batch, int lane) {
    batch.assign(lane, replica, step);
    if (state.length > 0) {
      batch.restoreReplica(lane, new Decoder(state)::get);
    }
  }
}

package gridlock.internal.tornado;

import gridlock.internal.kernels.QueueBins;
import gridlock.internal.kernels.Samples;

/** The samples that a device holds back, until they are wanted or its counts could overflow. */
final class DeviceSums {
  private final Session session;
  private final Geometry geometry;
  private final int nodes;
  private final int most;
  private int held;

  DeviceSums(Session session, int nodes) {
    this.session = session;
    this.nodes = nodes;
    geometry = session.geometry;
    most = Math.min(1 << 24, Integer.MAX_VALUE / nodes);
    clear();
  }

  /** How many more samples the device can take, after making room if there is none. */
  int room(Samples samples) {
    if (held == most) {
      flush(samples);
    }
    return most - held;
  }

  void hold(int samples) {
    held += samples;
  }

  void flush(Samples samples) {
    if (held == 0) {
      return;
    }
    session.fetch(session.sums, session.counts);
    long[] sums = session.sums;
    int lanes = geometry.lanes();
    int width = geometry.width();
    for (int group = 0; group < geometry.groups(); group++) {
      int base = group * nodes * (lanes + Observers.POOLED);
      int pooled = base + nodes * lanes;
      for (int node = 0; node < nodes; node++) {
        for (int lane = 0; lane < lanes; lane++) {
          samples.queues[node * width + group * lanes + lane] += sums[base + node * lanes + lane];
        }
        samples.emptyByNode[node] += sums[pooled + node];
        samples.fullByNode[node] += sums[pooled + nodes + node];
        samples.addSquares(node, sums[pooled + 2 * nodes + node], sums[pooled + 3 * nodes + node]);
      }
    }
    for (int lane = 0; lane < width; lane++) {
      for (int bin = 0; bin < QueueBins.COUNT; bin++) {
        samples.histogram[bin * width + lane] += session.counts[lane * Observers.COUNTS + bin];
      }
      samples.fullByLane[lane] += session.counts[lane * Observers.COUNTS + QueueBins.COUNT];
    }
    clear();
  }

  /** The next launch does it. */
  private void clear() {
    held = 0;
    session.orders[Orders.CLEAR_SUMS] = session.sums.length;
    session.orders[Orders.CLEAR_COUNTS] = session.counts.length;
  }
}

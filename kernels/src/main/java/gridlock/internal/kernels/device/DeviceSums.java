package gridlock.internal.kernels.device;

import gridlock.internal.kernels.QueueBins;
import gridlock.internal.kernels.Samples;

/** Sums of samples that stay on a device, until they are wanted or its counts could overflow. */
public final class DeviceSums {
  /**
   * After a group's sums by node and lane come four by node: empty, full, and the squares' two
   * parts.
   */
  public static final int POOLED = 4;

  /** A lane's counts: one for each bin, then the full queues. */
  public static final int COUNTS = QueueBins.COUNT + 1;

  private final DeviceSession session;
  private final DeviceLayout layout;
  private final int nodes;
  private final int most;
  private int held;

  DeviceSums(DeviceSession session, int nodes) {
    this.session = session;
    this.nodes = nodes;
    layout = session.layout;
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
    session.fetchSums();
    long[] sums = session.sums;
    int lanes = layout.lanes();
    int width = layout.width();
    for (int group = 0; group < layout.groups(); group++) {
      int base = group * nodes * (lanes + POOLED);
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
        samples.histogram[bin * width + lane] += session.counts[lane * COUNTS + bin];
      }
      samples.fullByLane[lane] += session.counts[lane * COUNTS + QueueBins.COUNT];
    }
    clear();
  }

  /** The next launch does it. */
  private void clear() {
    held = 0;
    session.parameters[Launch.CLEAR_SUMS] = session.sums.length - 1;
    session.parameters[Launch.CLEAR_COUNTS] = session.counts.length - 1;
  }
}

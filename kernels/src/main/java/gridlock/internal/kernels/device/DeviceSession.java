package gridlock.internal.kernels.device;

/**
 * A compiled kernel and its buffers on a device: all that differs between the ways to drive one.
 * The arrays are the host's copies.
 */
public abstract class DeviceSession {
  protected final DeviceLayout layout;

  /** See {@link Launch}. */
  protected final int[] parameters;

  protected final int[] queues;
  protected final long[] sums;
  protected final int[] counts;
  protected final long[] answers;

  /** Where the upload starts in {@link #parameters}. */
  protected final int upload;

  private final int mostNodes;

  /** Leaves room for graphs a little larger than this one. */
  protected DeviceSession(DeviceLayout layout, int nodes) {
    this.layout = layout;
    mostNodes = nodes + nodes / 16 + 4;
    upload = Launch.HEADER + layout.width() * Launch.LANE;
    parameters = new int[upload + Launch.UPLOAD];
    queues = new int[mostNodes * layout.copies() * layout.width()];
    sums = new long[mostNodes * (layout.lanes() + DeviceSums.POOLED) * layout.groups()];
    counts = new int[DeviceSums.COUNTS * layout.width()];
    answers = new long[Launch.ANSWER * layout.width()];
  }

  final boolean serves(DeviceLayout wanted, int nodes) {
    return layout.equals(wanted) && nodes <= mostNodes;
  }

  /** How often the kernel has been compiled. */
  protected abstract int compilations();

  /** The memory that the buffers take. */
  protected abstract long bytes();

  protected abstract void sendProgram(int[] packed);

  protected abstract void sendQueues(int from, int to);

  /** Brings the host's copies of those arrays up to date. */
  protected abstract void fetch(Object... arrays);

  /** Runs the kernel, and waits for the answers. Returns false if it had to compile. */
  protected abstract boolean launch();

  protected abstract void close();
}

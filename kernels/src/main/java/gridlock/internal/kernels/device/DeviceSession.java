package gridlock.internal.kernels.device;

/**
 * A compiled kernel and its buffers on a device: all that differs between the ways to drive one.
 * The arrays are the host's copies. Each method that reaches the device throws {@link
 * DeviceException} unless it has done its work.
 */
public abstract class DeviceSession {
  protected final DeviceLayout layout;

  /** See {@link Launch}. */
  protected final int[] parameters;

  /** These four end with a spare element, for a driver's own checks. */
  protected final int[] queues;

  protected final long[] sums;
  protected final int[] counts;
  protected final long[] answers;

  /** The largest graph that the buffers hold. */
  protected final int mostNodes;

  /** The ints of the program's buffer. */
  protected int programCapacity;

  private final String device;
  private boolean failed;

  /** Leaves room for graphs a little larger than this one, and for that many more parameters. */
  protected DeviceSession(String device, DeviceLayout layout, int nodes, int moreParameters) {
    this.device = device;
    this.layout = layout;
    mostNodes = nodes + nodes / 16 + 4;
    parameters = new int[Launch.entry(layout.width()) + moreParameters];
    queues = new int[mostNodes * layout.copies() * layout.width() + 1];
    sums = new long[mostNodes * (layout.lanes() + DeviceSums.POOLED) * layout.groups() + 1];
    counts = new int[DeviceSums.COUNTS * layout.width() + 1];
    answers = new long[Launch.ANSWER * layout.width() + 1];
  }

  final boolean serves(DeviceLayout wanted, int nodes) {
    return layout.equals(wanted) && nodes <= mostNodes;
  }

  final boolean hasFailed() {
    return failed;
  }

  /** About the memory that the buffers take. */
  final long bytes() {
    return Integer.BYTES * ((long) layout.windowInts() * layout.groups() + queues.length)
        + Integer.BYTES * ((long) counts.length + programCapacity)
        + Long.BYTES * (long) sums.length;
  }

  /**
   * Runs the kernel, and holds every lane to the launch's serial number: a driver may drop a launch
   * without a word, and leave the last one's answers. Returns false if it had to compile.
   */
  protected final boolean launch() {
    int serial = ++parameters[Launch.SERIAL];
    boolean compiled = execute();
    for (int lane = 0; lane < layout.width(); lane++) {
      if (answers[lane * Launch.ANSWER + Launch.ECHO] != serial) {
        throw failure("a launch did not run");
      }
    }
    parameters[Launch.CLEAR_SUMS] = 0;
    parameters[Launch.CLEAR_COUNTS] = 0;
    return compiled;
  }

  /** The exception to throw. The session is not used again. */
  protected final DeviceException failure(String reason) {
    failed = true;
    return new DeviceException(device + " failed: " + reason);
  }

  /** Called before a launch that takes steps, when the device has all of the host's changes. */
  protected void maintain() {}

  protected abstract void sendProgram(int[] packed);

  protected abstract void sendQueues(int from, int to);

  /** Brings that range of {@link #queues} up to date. It is one work-group's. */
  protected abstract void fetchGroup(int from, int to);

  protected abstract void fetchQueues();

  /** Brings {@link #sums} and {@link #counts} up to date. */
  protected abstract void fetchSums();

  /** Sends the parameters, runs the kernel and reads the answers. See {@link #launch}. */
  protected abstract boolean execute();

  /** Frees what it can, also on a device that has failed. */
  protected abstract void close();
}

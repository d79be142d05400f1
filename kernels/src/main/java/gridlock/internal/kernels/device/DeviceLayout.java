package gridlock.internal.kernels.device;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.GROUP;

import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.pairwise.PairwiseProgram;
import gridlock.internal.kernels.sharedclock.SharedClockProgram;
import java.util.Optional;

/**
 * How a batch is laid over a device's work-groups and threads. Each layout is a kernel compiled for
 * it.
 *
 * @param lanes the lanes of a work-group, a power of two
 * @param rows the threads of a lane, a power of two
 * @param cells the ints of local memory that hold a group's state; 0 if it does not fit
 */
public record DeviceLayout(Kernel kernel, int groups, int lanes, int rows, int cells, int servers) {
  /** Sixteen warps. On a graph of a few thousand nodes, more would seldom find commuting ticks. */
  public static final int MAX_THREADS = 512;

  /** The device's bytes for a node and lane in the pairwise and synchronous schemes, at worst. */
  static final int BYTES_PER_CELL = 56;

  /** The same with a shared clock: a queue, its sum, and a share of the group's sums. */
  static final int SHARED_CLOCK_BYTES_PER_CELL = 16;

  /** The most nodes times lanes. It keeps every index from overflowing. */
  private static final long MAX_CELLS = 1 << 30;

  private static final int MAX_WIDTH = 1 << 15;

  /** Any device has the threads for this, so what it refuses here is more likely local memory. */
  private static final int MODEST_THREADS = 128;

  /** The kernels, one for each scheme. */
  public enum Kernel {
    SHARED_CLOCK,
    PAIRWISE,
    SYNCHRONOUS
  }

  /**
   * What a device offers.
   *
   * @param groups how many work-groups keep it busy
   * @param lanes the most lanes that a group should have, where replicas share no clock
   * @param threads the most threads that a group should have
   */
  public record Limits(int groups, int lanes, int threads, long localBytes, long bytes) {}

  public static DeviceLayout of(Program program, int replicas, Limits limits) {
    int width = Math.min(replicas, MAX_WIDTH);
    return program instanceof SharedClockProgram
        ? ofSharedClock(program, width, limits)
        : ofIndependentLanes(program, width, limits);
  }

  public int width() {
    return groups * lanes;
  }

  public int threads() {
    return lanes * rows;
  }

  /** The ints of state for a node and lane. */
  public int copies() {
    return kernel == Kernel.SYNCHRONOUS ? 2 : 1;
  }

  /** The size of a work-group's {@link TickWindow}. */
  public int windowInts() {
    return kernel == Kernel.SHARED_CLOCK ? TickWindow.ints(rows, servers) : 0;
  }

  /** The same lanes with less asked of a work-group; empty if it asks the least. */
  Optional<DeviceLayout> smaller() {
    int kept = threads() > MODEST_THREADS ? cells : 0;
    return Optional.of(
            new DeviceLayout(kernel, groups, lanes, Math.max(1, rows / 2), kept, servers))
        .filter(next -> !next.equals(this));
  }

  /** Where a queue stands. A group's state is contiguous, with the lane innermost. */
  int place(int nodes, int node, int lane) {
    return (lane / lanes * nodes * copies() + node) * lanes + lane % lanes;
  }

  private static DeviceLayout ofSharedClock(Program program, int width, Limits limits) {
    int nodes = program.nodes();
    // As with birthdays, about sqrt(nodes) ticks go by before two meet at a node.
    int commuting = (int) Math.sqrt(nodes);
    int rows = Integer.highestOneBit(Math.max(1, Math.min(limits.threads() / GROUP, commuting)));
    long size = (long) nodes * GROUP;
    int fixedInts = TickWindow.ints(rows, program.servers()) + GROUP * DeviceSums.COUNTS;
    long bytes = size * SHARED_CLOCK_BYTES_PER_CELL + (long) Integer.BYTES * fixedInts;
    long most = fitting(Math.min(MAX_CELLS / size, limits.bytes() / bytes), nodes);
    long room = limits.localBytes() / Integer.BYTES - TickWindow.gains(rows);
    // Rounded up, so that small graphs and draws of a random one share a kernel.
    long rounded = Math.max(1 << 12, Long.highestOneBit(2 * size - 1));
    int cells = size <= room ? (int) Math.min(room, rounded) : 0;
    int groups = (int) Math.min(Math.ceilDiv(width, GROUP), most);
    return new DeviceLayout(Kernel.SHARED_CLOCK, groups, GROUP, rows, cells, program.servers());
  }

  private static DeviceLayout ofIndependentLanes(Program program, int wanted, Limits limits) {
    int nodes = program.nodes();
    boolean pairwise = program instanceof PairwiseProgram;
    int copies = pairwise ? 1 : 2;
    int threads = Math.min(limits.threads(), MAX_THREADS / 2);
    long most = fitting(Math.min(MAX_CELLS / 16, limits.bytes() / BYTES_PER_CELL) / nodes, nodes);
    int width = (int) Math.min(wanted, most);
    int lanes =
        Integer.highestOneBit(
            Math.clamp(width / limits.groups(), 1, Math.min(limits.lanes(), threads)));
    int room = (int) (limits.localBytes() / Integer.BYTES);
    int local = Integer.highestOneBit(Math.max(0, room) / copies / nodes);
    lanes = local > 0 ? Math.min(lanes, local) : lanes;
    int cells = local > 0 ? Math.min(room, 2 * Integer.highestOneBit(nodes * copies * lanes)) : 0;
    // A thread takes the edges of four slots, or a node.
    int busy = pairwise ? nodes / 16 : nodes;
    int useful = 2 * Integer.highestOneBit(Math.max(1, busy - 1));
    int rows = Math.min(Integer.highestOneBit(threads) / lanes, useful);
    int groups = Math.ceilDiv(width, lanes);
    int fitted = (long) groups * lanes > Math.max(most, lanes) ? groups - 1 : groups;
    Kernel kernel = pairwise ? Kernel.PAIRWISE : Kernel.SYNCHRONOUS;
    return new DeviceLayout(kernel, fitted, lanes, rows, cells, program.servers());
  }

  private static long fitting(long count, int nodes) {
    if (count == 0) {
      throw new DeviceException("a graph of " + nodes + " nodes does not fit the device's memory");
    }
    return count;
  }
}

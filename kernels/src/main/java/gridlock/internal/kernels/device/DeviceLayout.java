package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.pairwise.PairwiseProgram;

/**
 * How a batch is laid over a device's work-groups and threads. Each layout is a kernel compiled for
 * it.
 *
 * @param lanes the lanes of a work-group, a power of two
 * @param rows the threads of a lane, a power of two
 * @param copies the ints of state for a node and lane
 * @param cells the ints of local memory that hold a group's state; 0 if it does not fit
 */
public record DeviceLayout(int groups, int lanes, int rows, int copies, int cells, int servers) {
  public static final int MAX_THREADS = 256;

  /**
   * The most nodes times lanes. It keeps every index far from overflow, and the host's copy modest.
   */
  private static final long MAX_CELLS = 1 << 26;

  private static final int MAX_WIDTH = 1 << 15;

  /** The device's bytes for a node and lane, at worst. */
  public static final int BYTES_PER_CELL = 56;

  /**
   * What a device offers.
   *
   * @param groups how many work-groups keep it busy
   * @param lanes the most lanes that a group should have
   * @param threads the most threads that a group should have
   */
  public record Limits(int groups, int lanes, int threads, long localBytes, long bytes) {}

  public static DeviceLayout of(Program program, int replicas, Limits limits) {
    int nodes = program.nodes();
    int copies = program instanceof PairwiseProgram ? 1 : 2;
    long most = Math.min(MAX_CELLS, limits.bytes() / BYTES_PER_CELL) / nodes;
    if (most == 0) {
      throw new DeviceException("a graph of " + nodes + " nodes does not fit the device's memory");
    }
    int width = (int) Math.min(Math.min(replicas, MAX_WIDTH), most);
    int lanes =
        Integer.highestOneBit(
            Math.clamp(width / limits.groups(), 1, Math.min(limits.lanes(), limits.threads())));
    int room = (int) (limits.localBytes() / Integer.BYTES);
    int fitting = Integer.highestOneBit(Math.max(0, room) / copies / nodes);
    lanes = fitting > 0 ? Math.min(lanes, fitting) : lanes;
    // Rounded up, so that draws of a random graph share a kernel.
    int cells = fitting > 0 ? Math.min(room, 2 * Integer.highestOneBit(nodes * copies * lanes)) : 0;
    int rows =
        Math.min(
            Integer.highestOneBit(limits.threads()) / lanes,
            2 * Integer.highestOneBit(Math.max(1, busiest(program) - 1)));
    int groups = Math.ceilDiv(width, lanes);
    return new DeviceLayout(
        (long) groups * lanes > Math.max(most, lanes) ? groups - 1 : groups,
        lanes,
        rows,
        copies,
        cells,
        program.servers());
  }

  public int width() {
    return groups * lanes;
  }

  /** Where a queue stands. A group's state is contiguous, with the lane innermost. */
  int place(int nodes, int node, int lane) {
    return (lane / lanes * nodes * copies + node) * lanes + lane % lanes;
  }

  /**
   * How many threads of one lane have work at once: a thread takes a node, or the edges of four
   * slots.
   */
  private static int busiest(Program program) {
    return program instanceof PairwiseProgram ? Math.max(1, program.nodes() / 16) : program.nodes();
  }
}

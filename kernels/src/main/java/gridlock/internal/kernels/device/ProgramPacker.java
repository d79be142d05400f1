package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.pairwise.PairwiseProgram;
import gridlock.internal.kernels.sharedclock.SharedClockProgram;
import gridlock.internal.kernels.synchronous.SynchronousProgram;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;

/** Lays a program's arrays end to end, for a kernel that takes them as one. */
final class ProgramPacker {
  private final List<int[]> parts = new ArrayList<>();
  private int size;

  private ProgramPacker() {}

  /** Also writes where each part starts into the parameters. */
  static int[] pack(Program program, int[] parameters) {
    ProgramPacker packer = new ProgramPacker();
    switch (program) {
      case SharedClockProgram shared -> {
        packer.add(shared.tables);
        parameters[Launch.ITEMS] = packer.add(shared.ends);
        parameters[Launch.INDEX] = packer.add(shared.cells);
        parameters[Launch.CELL_MASK] = shared.cells.length / 2 - 1;
        parameters[Launch.DISTRIBUTION] = packer.add(shared.tickDistribution);
        parameters[Launch.DISTRIBUTION_SIZE] = shared.tickDistribution.length / 2;
        parameters[Launch.FEWEST_TICKS] = shared.fewestTicks;
      }
      case PairwiseProgram pairwise -> {
        packer.add(pairwise.tables);
        parameters[Launch.ITEMS] = packer.add(pairwise.slots());
        parameters[Launch.INDEX] = packer.add(pairwise.colourStarts);
        parameters[Launch.COLOURS] = pairwise.colourStarts.length - 1;
      }
      case SynchronousProgram synchronous -> {
        packer.add(synchronous.tables);
        parameters[Launch.ITEMS] = packer.add(synchronous.lastValues);
        parameters[Launch.INDEX] = packer.add(synchronous.tableOf);
      }
      default -> throw new DeviceException("no device runs this scheme");
    }
    parameters[Launch.NODES] = program.nodes();
    parameters[Launch.THRESHOLDS] = packer.add(program.thresholds());
    parameters[Launch.FIRST] = packer.add(program.first());
    parameters[Launch.NEIGHBOUR] = packer.add(program.neighbour());
    IntBuffer packed = IntBuffer.allocate(packer.size);
    packer.parts.forEach(packed::put);
    return packed.array();
  }

  /** Returns where the part starts. */
  private int add(int[] part) {
    if (part.length > (1 << 29) - size) {
      throw new DeviceException("this graph's tables are too large for a device");
    }
    parts.add(part);
    size += part.length;
    return size - part.length;
  }
}

package gridlock.internal.kernels.device;

import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.pairwise.PairwiseProgram;
import gridlock.internal.kernels.synchronous.SynchronousProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays a program's arrays end to end, for a kernel that takes them as one. */
final class ProgramPacker {
  private ProgramPacker() {}

  /** Also writes where each part starts into the parameters. */
  static int[] pack(Program program, int[] parameters) {
    List<int[]> parts = new ArrayList<>();
    switch (program) {
      case PairwiseProgram pairwise -> {
        parts.addAll(List.of(pairwise.tables(), pairwise.slots(), pairwise.colourStarts()));

        parameters[Launch.COLOURS] = pairwise.colourStarts().length - 1;
      }
      case SynchronousProgram synchronous -> {
        parts.addAll(
            List.of(synchronous.tables(), synchronous.lastValues(), synchronous.tableOf()));
      }
      default -> throw new DeviceException("no device runs this scheme");
    }
    parts.addAll(List.of(program.thresholds(), program.first(), program.neighbour()));
    long size = parts.stream().mapToLong(part -> part.length).sum();
    if (size > 1 << 29) {
      throw new DeviceException("this graph's tables are too large for a device");
    }
    parameters[Launch.NODES] = program.nodes();
    int[] keys = {Launch.ITEMS, Launch.INDEX, Launch.THRESHOLDS, Launch.FIRST, Launch.NEIGHBOUR};
    int[] packed = Arrays.copyOf(parts.getFirst(), (int) size);
    int at = parts.getFirst().length;
    for (int k = 0; k < keys.length; k++) {
      int[] part = parts.get(k + 1);
      parameters[keys[k]] = at;
      System.arraycopy(part, 0, packed, at, part.length);
      at += part.length;
    }
    return packed;
  }
}

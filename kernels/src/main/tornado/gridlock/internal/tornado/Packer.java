package gridlock.internal.tornado;

import gridlock.internal.kernels.DeviceException;
import gridlock.internal.kernels.ExactProgram;
import gridlock.internal.kernels.PairwiseProgram;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.SynchronousProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays a program's arrays end to end, for a kernel that takes them as one. */
final class Packer {
  private Packer() {}

  /** Also writes where each part starts into the orders. */
  static int[] pack(Program program, int[] orders) {
    List<int[]> parts = new ArrayList<>();
    switch (program) {
      case PairwiseProgram pairwise -> {
        parts.addAll(List.of(pairwise.tables(), pairwise.slots(), pairwise.colourStarts()));

        orders[Orders.COLOURS] = pairwise.colourStarts().length - 1;
      }
      case SynchronousProgram synchronous -> {
        parts.addAll(
            List.of(synchronous.tables(), synchronous.lastValues(), synchronous.tableOf()));
      }
      case ExactProgram _ -> throw new DeviceException("no device runs the exact scheme");
    }
    parts.addAll(List.of(program.thresholds(), program.first(), program.neighbour()));
    long size = parts.stream().mapToLong(part -> part.length).sum();
    if (size > 1 << 29) {
      throw new DeviceException("this graph's tables are too large for a device");
    }
    orders[Orders.NODES] = program.nodes();
    int[] keys = {Orders.ITEMS, Orders.INDEX, Orders.THRESHOLDS, Orders.FIRST, Orders.NEIGHBOUR};
    int[] packed = Arrays.copyOf(parts.getFirst(), (int) size);
    int at = parts.getFirst().length;
    for (int k = 0; k < keys.length; k++) {
      int[] part = parts.get(k + 1);
      orders[keys[k]] = at;
      System.arraycopy(part, 0, packed, at, part.length);
      at += part.length;
    }
    return packed;
  }
}

package gridlock.internal.kernels;

import java.util.Arrays;

/** Distinct rows of ints, end to end in one array. */
public final class RowSet {
  private final int length;
  private int[] rows;
  private int size;

  /** Open addressing; each entry is a row's start plus one. */
  private int[] index = new int[64];

  public RowSet(int length) {
    this.length = length;
    rows = new int[16 * length];
  }

  /** Where the row starts, after adding it if it is new. */
  public int add(int[] row) {
    int place = find(row, 0);
    if (index[place] != 0) {
      return index[place] - 1;
    }
    if (size == rows.length) {
      rows = Arrays.copyOf(rows, Math.multiplyExact(size, 2));
    }
    int start = size;
    System.arraycopy(row, 0, rows, start, length);
    size += length;
    index[place] = start + 1;
    if (size / length * 2 > index.length) {
      index = new int[index.length * 2];
      for (int at = 0; at < size; at += length) {
        index[find(rows, at)] = at + 1;
      }
    }
    return start;
  }

  public int[] toArray() {
    return Arrays.copyOf(rows, size);
  }

  private int find(int[] source, int from) {
    long hash = 0;
    for (int k = 0; k < length; k++) {
      hash = (hash + source[from + k]) * 0x9E3779B97F4A7C15L;
    }
    int place = (int) (hash >>> 33) & (index.length - 1);
    while (index[place] != 0
        && !Arrays.equals(
            rows, index[place] - 1, index[place] - 1 + length, source, from, from + length)) {
      place = (place + 1) & (index.length - 1);
    }
    return place;
  }
}

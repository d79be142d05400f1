package gridlock.internal.formats.edges;

import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Rows.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which values some columns hold over a whole file, and which they share. Memory is bounded by
 * distinct sampling (Gibbons 2001): only values whose hash starts with enough zero bits are kept,
 * so a value is counted in every column or in none.
 */
final class ColumnValues {
  /** The most columns, since a value's columns are the bits of an int. */
  static final int MAX_COLUMNS = 24;

  private static final int MAX_VALUES = 1 << 15;

  private final int[] columns;
  private final Map<Long, Integer> columnsByHash = new HashMap<>();
  private final long[] firstHashes;
  private int zeroBits;
  private int repeating;
  private int varying;
  private long rows;

  /** Takes the columns in ascending order. */
  ColumnValues(List<Integer> columns) {
    this.columns = columns.stream().mapToInt(column -> column).toArray();
    firstHashes = new long[columns.size()];
  }

  void add(Row row) {
    for (int k = 0; k < firstHashes.length; k++) {
      String cell = row.cell(columns[k]);
      long hash = hash(cell);
      firstHashes[k] = rows == 0 ? hash : firstHashes[k];
      varying |= hash == firstHashes[k] ? 0 : 1 << k;
      if (Long.numberOfLeadingZeros(hash) >= zeroBits && !cell.isEmpty()) {
        int before = columnsByHash.getOrDefault(hash, 0);
        repeating |= before & 1 << k;
        columnsByHash.put(hash, before | 1 << k);
      }
    }
    rows++;
    if (columnsByHash.size() > MAX_VALUES) {
      zeroBits++;
      columnsByHash.keySet().removeIf(hash -> Long.numberOfLeadingZeros(hash) < zeroBits);
    }
  }

  long rows() {
    return rows;
  }

  boolean isConstant(int column) {
    return (varying & bit(column)) == 0;
  }

  /** Whether no value stands in the column twice. */
  boolean isUnique(int column) {
    return (repeating & bit(column)) == 0 && !isConstant(column);
  }

  /** How many different values stand in both columns. */
  double shared(int first, int second) {
    int both = bit(first) | bit(second);
    long kept = columnsByHash.values().stream().filter(bits -> (bits & both) == both).count();
    return Math.scalb((double) kept, zeroBits);
  }

  double distinct(int column) {
    return shared(column, column);
  }

  private int bit(int column) {
    return 1 << Arrays.binarySearch(columns, column);
  }

  /** A polynomial in the characters of a name, mixed by SplitMix64's finaliser. */
  private static long hash(String cell) {
    long hash = Numbers.whole(cell);
    if (hash == Numbers.NOT_WHOLE) {
      for (int k = 0; k < cell.length(); k++) {
        hash = (hash + cell.charAt(k)) * 0x9E3779B97F4A7C15L;
      }
    }
    hash += 0x9E3779B97F4A7C15L;
    hash = (hash ^ hash >>> 30) * 0xBF58476D1CE4E5B9L;
    hash = (hash ^ hash >>> 27) * 0x94D049BB133111EBL;
    return hash ^ hash >>> 31;
  }
}

package gridlock.internal;

/** A hash map from long to int without boxing, for tens of millions of ids or edges. */
public final class LongIntMap {
  private long[] keys;

  /** Each value plus one, so that 0 marks a free place. */
  private int[] values;

  private int size;

  public LongIntMap(int expected) {
    int capacity = Integer.highestOneBit(Math.clamp(3L * expected, 16, 1 << 30));
    keys = new long[capacity];
    values = new int[capacity];
  }

  /** The key's value, or -1. */
  public int get(long key) {
    return values[find(key)] - 1;
  }

  /** Sets the key's value; -1 removes it. */
  public void put(long key, int value) {
    int place = find(key);
    if (value < 0) {
      remove(place);
      return;
    }
    size += values[place] == 0 ? 1 : 0;
    keys[place] = key;
    values[place] = value + 1;
    if (size > keys.length / 4 * 3) {
      grow();
    }
  }

  /** Closes the gap by moving later entries of the same probe sequence back. */
  private void remove(int place) {
    if (values[place] == 0) {
      return;
    }
    size--;
    int mask = keys.length - 1;
    int gap = place;
    for (int next = (gap + 1) & mask; values[next] != 0; next = (next + 1) & mask) {
      if (((next - home(keys[next])) & mask) >= ((next - gap) & mask)) {
        keys[gap] = keys[next];
        values[gap] = values[next];
        gap = next;
      }
    }
    values[gap] = 0;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldValues = values;
    keys = new long[Math.multiplyExact(oldKeys.length, 2)];
    values = new int[keys.length];
    for (int k = 0; k < oldKeys.length; k++) {
      if (oldValues[k] != 0) {
        int place = find(oldKeys[k]);
        keys[place] = oldKeys[k];
        values[place] = oldValues[k];
      }
    }
  }

  private int find(long key) {
    int place = home(key);
    while (values[place] != 0 && keys[place] != key) {
      place = (place + 1) & (keys.length - 1);
    }
    return place;
  }

  private int home(long key) {
    long mixed = key * 0x9E3779B97F4A7C15L;
    return (int) (((mixed ^ mixed >>> 32) * 0x9E3779B97F4A7C15L) >>> 33) & (keys.length - 1);
  }
}

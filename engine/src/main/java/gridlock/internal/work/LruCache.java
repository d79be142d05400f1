package gridlock.internal.work;

import java.util.LinkedHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A cache that drops its least recently used value. Threads that want the same value wait for a
 * single computation.
 */
public final class LruCache<K, V> {
  private final int capacity;
  private final Function<K, V> function;
  private final LinkedHashMap<K, Cell> cells = new LinkedHashMap<>(16, 0.75f, true);

  private final class Cell {
    private @Nullable V value;

    synchronized V get(K key) {
      if (value == null) {
        value = function.apply(key);
      }
      return value;
    }
  }

  public LruCache(int capacity, Function<K, V> function) {
    this.capacity = capacity;
    this.function = function;
  }

  public V get(K key) {
    Cell cell;
    synchronized (cells) {
      cell = cells.computeIfAbsent(key, _ -> new Cell());
      if (cells.size() > capacity) {
        cells.pollFirstEntry();
      }
    }
    return cell.get(key);
  }
}

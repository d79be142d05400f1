package gridlock.internal.formats.graph;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import gridlock.internal.formats.Numbers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/** Numbers a file's node ids as they appear. Whole numbers, the usual case, cost no objects. */
public final class NodeIds {
  /** Ids from 0 to this index an array, which misses the cache far less often than a hash map. */
  private static final int SMALL = 1 << 24;

  /** Each small id's node plus one, so that 0 marks an id that has not appeared. */
  private int[] bySmallNumber = new int[1024];

  private final LongIntHashMap byNumber = new LongIntHashMap();
  private final Map<String, Integer> byName = new HashMap<>();
  private final LongArrayList numbers = new LongArrayList();

  public int size() {
    return numbers.size() + byName.size();
  }

  public int add(long number) {
    int node = find(number);
    if (node < 0) {
      node = size();
      put(number, node);
      numbers.add(number);
    }
    return node;
  }

  /** Adds a name as it is spelled. */
  int addName(String name) {
    int next = size();
    Integer known = byName.putIfAbsent(name, next);
    return known == null ? next : known;
  }

  /** The id's node, or -1. */
  public int find(String id) {
    Integer exact = byName.get(id);
    if (exact != null) {
      return exact;
    }
    long number = Numbers.whole(id);
    return number == Numbers.NOT_WHOLE
        ? byName.getOrDefault(Numbers.canonicalId(id), -1)
        : find(number);
  }

  private int find(long number) {
    if (number < 0 || number >= SMALL) {
      return byNumber.getOrDefault(number, -1);
    }
    return number < bySmallNumber.length ? bySmallNumber[(int) number] - 1 : -1;
  }

  private void put(long number, int node) {
    if (number < 0 || number >= SMALL) {
      byNumber.put(number, node);
      return;
    }
    if (number >= bySmallNumber.length) {
      bySmallNumber = Arrays.copyOf(bySmallNumber, 2 * Integer.highestOneBit((int) number));
    }
    bySmallNumber[(int) number] = node + 1;
  }

  public long largestNumber() {
    return numbers.stream().max().orElse(-1);
  }

  /** The ids that are no whole numbers. */
  Set<String> names() {
    return byName.keySet();
  }

  /** Writes each node's place in order of id, and returns the name at each place. */
  IntFunction<String> sort(int[] places) {
    numbers.sort();
    int count = numbers.size();
    String[] names = byName.keySet().stream().sorted().toArray(String[]::new);
    for (int k = 0; k < size(); k++) {
      places[k < count ? find(numbers.get(k)) : find(names[k - count])] = k;
    }
    return place -> place < count ? Long.toString(numbers.get(place)) : names[place - count];
  }
}

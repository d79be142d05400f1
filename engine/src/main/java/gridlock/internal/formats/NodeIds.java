package gridlock.internal.formats;

import gridlock.internal.LongIntMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** Numbers a file's node ids as they appear. Whole numbers, the usual case, cost no objects. */
final class NodeIds {
  private final LongIntMap byNumber = new LongIntMap(1024);
  private final Map<String, Integer> byName = new HashMap<>();
  private long[] numbers = new long[1024];
  private int numberCount;

  int size() {
    return numberCount + byName.size();
  }

  int add(long number) {
    int node = byNumber.get(number);
    if (node < 0) {
      node = size();
      byNumber.put(number, node);
      if (numberCount == numbers.length) {
        numbers = Arrays.copyOf(numbers, numberCount + numberCount / 2);
      }
      numbers[numberCount++] = number;
    }
    return node;
  }

  int addName(String name) {
    int next = size();
    Integer known = byName.putIfAbsent(Numbers.canonicalId(name), next);
    return known == null ? next : known;
  }

  /** The id's node, or -1. */
  int find(String id) {
    long number = Numbers.whole(id);
    return number == Numbers.NOT_WHOLE
        ? byName.getOrDefault(Numbers.canonicalId(id), -1)
        : byNumber.get(number);
  }

  long largestNumber() {
    return Arrays.stream(numbers, 0, numberCount).max().orElse(-1);
  }

  /** Writes each node's place in order of id, and returns the name at each place. */
  IntFunction<String> sort(int[] places) {
    Arrays.sort(numbers, 0, numberCount);
    String[] names = byName.keySet().stream().sorted().toArray(String[]::new);
    for (int k = 0; k < size(); k++) {
      places[k < numberCount ? byNumber.get(numbers[k]) : find(names[k - numberCount])] = k;
    }
    return place ->
        place < numberCount ? Long.toString(numbers[place]) : names[place - numberCount];
  }
}

package gridlock.internal.store;

import java.util.List;
import java.util.StringJoiner;

/** Spells shards' numbers as Slurm does: 0-3,7. */
public final class Ranges {
  private Ranges() {}

  /** The numbers must ascend. */
  public static String of(List<Integer> numbers) {
    StringJoiner text = new StringJoiner(",");
    int first = 0;
    for (int last = 0; last < numbers.size(); last++) {
      if (last + 1 == numbers.size() || numbers.get(last + 1) != numbers.get(last) + 1) {
        text.add(numbers.get(first) + (last == first ? "" : "-" + numbers.get(last)));
        first = last + 1;
      }
    }
    return text.toString();
  }
}

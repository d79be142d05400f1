package gridlock.cli.options;

import gridlock.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** As {@link Values}, for whole numbers, where {@code inf} is one that no queue reaches. */
public record WholeValues(String text, List<Integer> all) {
  public static WholeValues parse(String text) {
    List<Integer> all = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      if (item.matches("(?i)inf(inity)?")) {
        all.add(Integer.MAX_VALUE);
      } else if (item.contains(":")) {
        Values.parse(item).all().forEach(value -> all.add(whole(Require.show(value))));
      } else {
        all.add(whole(item));
      }
    }
    return new WholeValues(text, List.copyOf(all));
  }

  /** As summary.json gives them. */
  public Stream<Object> plain() {
    return all.stream().map(value -> value == Integer.MAX_VALUE ? "inf" : value);
  }

  Values toValues() {
    return new Values(text, all.stream().map(Integer::doubleValue).toList());
  }

  @Override
  public String toString() {
    return text;
  }

  private static int whole(String text) {
    return (int) Values.whole(text, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }
}

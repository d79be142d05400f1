package gridlock.internal.job;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/** An experiment's results, each made once and handed over as soon as it is ready. */
public final class Results<T> {
  private final int count;
  private final IntFunction<T> maker;
  private final Consumer<T> listener;
  private final SortedMap<Integer, T> made = new TreeMap<>();

  public Results(int count, IntFunction<T> maker, Consumer<T> listener) {
    this.count = count;
    this.maker = maker;
    this.listener = listener;
  }

  public void report(IntPredicate ready) {
    for (int index = 0; index < count; index++) {
      if (!made.containsKey(index) && ready.test(index)) {
        T result = maker.apply(index);
        made.put(index, result);
        listener.accept(result);
      }
    }
  }

  /** Call when no more work will be done. */
  public List<T> all() {
    report(_ -> true);
    return List.copyOf(made.values());
  }
}

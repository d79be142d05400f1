package gridlock.internal.job;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A phase of fixed sources, whose results are each made once and handed over as soon as ready. */
public final class Results<T> implements Phase {
  private record Pending<T>(BooleanSupplier ready, Supplier<T> maker) {}

  private final List<TaskSource<?>> sources = new ArrayList<>();
  private final List<Pending<T>> pending = new ArrayList<>();
  private final SortedMap<Integer, T> made = new TreeMap<>();
  private final Consumer<T> listener;

  public Results(Consumer<T> listener) {
    this.listener = listener;
  }

  public void add(TaskSource<?> source) {
    sources.add(source);
  }

  public void expect(BooleanSupplier ready, Supplier<T> maker) {
    pending.add(new Pending<>(ready, maker));
  }

  @Override
  public List<? extends TaskSource<?>> sources() {
    return sources;
  }

  @Override
  public boolean update(TaskQueue queue) {
    report(false);
    return false;
  }

  @Override
  public void write(Encoder out) {
    sources.forEach(source -> source.write(out));
  }

  @Override
  public void merge(Decoder in) {
    sources.forEach(source -> source.merge(in));
  }

  /** Call when no more work will be done. */
  public List<T> all() {
    report(true);
    return List.copyOf(made.values());
  }

  private void report(boolean all) {
    for (int index = 0; index < pending.size(); index++) {
      if (!made.containsKey(index) && (all || pending.get(index).ready().getAsBoolean())) {
        T result = pending.get(index).maker().get();
        made.put(index, result);
        listener.accept(result);
      }
    }
  }
}

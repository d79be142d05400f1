package gridlock.internal.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A range of tasks of one kind, and their results. Tasks are made in order as they are needed, and
 * parked ones go first. All methods are thread-safe. While no worker is in {@link #run}, the state
 * is complete and can be written. A source can be a phase by itself.
 */
public abstract class TaskSource<T extends Task> implements Phase {
  private final int start;
  private final NavigableMap<Integer, T> parked = new TreeMap<>();
  private int next;
  private int end;
  private int running;

  /** The work that is done, in the tasks' numbers. */
  private double done;

  protected TaskSource(int start, int end) {
    this.start = start;
    this.end = end;
    next = start;
  }

  /** The task that begins at that number, not yet begun. Must be quick. */
  protected abstract T create(int first);

  /**
   * Takes as many tasks as fill the worker, and finishes them or, when it must pause, parks them.
   * It steps them first, or frequent checkpoints could keep a large batch from ever moving.
   *
   * @param first the number of the task that was first in line, which another worker may have taken
   */
  protected abstract void run(Worker worker, int first);

  @Override
  public final List<TaskSource<T>> sources() {
    return List.of(this);
  }

  /** The share of a parked task that is done. */
  protected double progress(T task) {
    return 0;
  }

  /** From 0 to 1. */
  protected synchronized double progress() {
    return done / (end - start);
  }

  /** The work of each of its numbers, against that in the other sources of its phase. */
  protected double weight() {
    return 1;
  }

  public final synchronized boolean isFinished() {
    return running == 0 && parked.isEmpty() && next >= end;
  }

  /** The first task in line, if any is left. */
  protected final @Nullable T take() {
    return take(start, Integer.MAX_VALUE);
  }

  /** The first task that begins from {@code from} up to {@code to}. */
  protected final synchronized @Nullable T take(int from, int to) {
    return take(from, to, _ -> true);
  }

  /**
   * The first task in line and those that can follow it in a batch of that width: whole groups in a
   * row that are alike, of which only the last may be smaller.
   */
  protected final synchronized List<T> takeBatch(
      int width, int groupSize, BiPredicate<T, T> alike) {
    List<T> tasks = new ArrayList<>();
    for (T task = take(); task != null; ) {
      tasks.add(task);
      boolean room =
          task.end() - task.first() == groupSize && (tasks.size() + 1) * groupSize <= width;
      task =
          room
              ? take(task.end(), task.end() + 1, other -> alike.test(tasks.getFirst(), other))
              : null;
    }
    return tasks;
  }

  public final synchronized void park(T task) {
    parked.put(task.first(), task);
  }

  /** Books work that is done, in the tasks' numbers. */
  protected final synchronized void advanced(double numbers) {
    done += numbers;
  }

  /** The first number that has never been handed out. */
  protected final synchronized int next() {
    return next;
  }

  protected final synchronized int end() {
    return end;
  }

  /** May add tasks only before the source is queued, or from within {@link #run}. */
  protected final synchronized void setEnd(int number) {
    end = number;
  }

  protected final synchronized List<T> parked() {
    return List.copyOf(parked.values());
  }

  /** Goes on where all before {@code number} is finished, but for those tasks. */
  protected final synchronized void restore(int number, List<T> unfinished) {
    next = number;
    done = next - start;
    for (T task : unfinished) {
      park(task);
      done -= (task.end() - task.first()) * (1 - progress(task));
    }
  }

  /** The amount of work in all its tasks. */
  final synchronized double size() {
    return (end - start) * weight();
  }

  /** Returns false if no task waits. A failure leaves the source unfinished for good. */
  final boolean work(Worker worker) {
    int first;
    synchronized (this) {
      if (parked.isEmpty() && next >= end) {
        return false;
      }
      first = parked.isEmpty() ? next : parked.firstKey();
      running++;
    }
    run(worker, first);
    synchronized (this) {
      running--;
    }
    return true;
  }

  private @Nullable T take(int from, int to, Predicate<T> wanted) {
    Map.Entry<Integer, T> waiting = parked.ceilingEntry(from);
    if (waiting != null && waiting.getKey() < to) {
      return wanted.test(waiting.getValue()) ? parked.remove(waiting.getKey()) : null;
    }
    T fresh = next >= from && next < Math.min(to, end) ? create(next) : null;
    if (fresh == null || !wanted.test(fresh)) {
      return null;
    }
    next = fresh.end();
    return fresh;
  }
}

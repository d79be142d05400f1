package gridlock.internal.job;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The tasks of a job's present phase, from which all workers take. Earlier sources go first. */
public final class TaskQueue {
  private final Queue<TaskSource<?>> open = new ConcurrentLinkedQueue<>();

  /** The work of the sources that are finished, and have left the queue. */
  private double retired;

  public void add(TaskSource<?> source) {
    open.add(source);
  }

  /** Begins a phase. The workers must be paused. */
  synchronized void reset(List<? extends TaskSource<?>> sources) {
    open.clear();
    open.addAll(sources);
    retired = 0;
  }

  /** Returns false if no task waits; more may turn up when another worker returns. */
  boolean work(Worker worker) {
    for (TaskSource<?> source : open) {
      if (source.work(worker)) {
        return true;
      }
    }
    return false;
  }

  synchronized boolean isFinished() {
    while (!open.isEmpty() && open.element().isFinished()) {
      retired += open.remove().size();
    }
    return open.isEmpty();
  }

  /** From 0 to 1. */
  synchronized double progress() {
    double done = retired;
    double all = retired;
    for (TaskSource<?> source : open) {
      double size = source.size();
      done += size == 0 ? 0 : size * source.progress();
      all += size;
    }
    return all == 0 ? 1 : Math.clamp(done / all, 0, 1);
  }
}

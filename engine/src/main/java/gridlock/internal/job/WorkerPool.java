package gridlock.internal.job;

import gridlock.internal.kernels.Backend;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.DoubleAdder;
import org.jspecify.annotations.Nullable;

/**
 * A thread pool with one thread for each worker, all of which take tasks from one queue. It starts
 * paused.
 */
final class WorkerPool implements AutoCloseable {
  private final TaskQueue queue;
  private final ExecutorService threads =
      Executors.newThreadPerTaskExecutor(
          Thread.ofPlatform().name("gridlock-worker").daemon().factory());
  private final DoubleAdder nodeTime = new DoubleAdder();
  private volatile boolean paused = true;
  private boolean closed;
  private int busy;

  /** Counts the events after which there may be new work. */
  private long changes;

  private @Nullable Throwable failure;

  WorkerPool(TaskQueue queue, List<Backend> backends) {
    this.queue = queue;
    for (Backend backend : backends) {
      Worker worker = new Worker(backend, backends.size(), () -> paused, nodeTime);
      threads.execute(() -> serve(worker));
    }
  }

  /** The node-time simulated since the last call, in live replicas. */
  double takeNodeTime() {
    return nodeTime.sumThenReset();
  }

  /** Lets the workers work, and returns after that long or when all is done. */
  synchronized void runFor(long millis) throws InterruptedException {
    paused = failure != null;
    // The queue may have new sources.
    changes++;
    notifyAll();
    long deadline = System.nanoTime() + millis * 1_000_000;
    for (long left = millis; left > 0 && failure == null && (busy > 0 || !queue.isFinished()); ) {
      wait(left);
      left = (deadline - System.nanoTime()) / 1_000_000;
    }
    rethrow();
  }

  /** Returns once every worker has parked its work. */
  synchronized void pause() {
    paused = true;
    boolean interrupted = false;
    while (busy > 0) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    rethrow();
  }

  @Override
  public void close() {
    synchronized (this) {
      paused = true;
      closed = true;
      notifyAll();
    }
    threads.close();
  }

  private void serve(Worker worker) {
    try (worker) {
      for (long seen = awaitTurn(-1); seen >= 0; seen = awaitTurn(seen)) {
        boolean worked = false;
        try {
          worked = queue.work(worker);
        } catch (RuntimeException | Error e) {
          // Before the turn ends, so that no checkpoint is taken of a state that lacks a batch.
          fail(e);
        }
        endTurn(worked);
      }
    } catch (InterruptedException | RuntimeException e) {
      fail(e);
    }
  }

  /** Waits for a change since {@code seen}, and returns their count; -1 at the end. */
  private synchronized long awaitTurn(long seen) throws InterruptedException {
    while (!closed && (paused || changes == seen)) {
      wait();
    }
    busy += closed ? 0 : 1;
    return closed ? -1 : changes;
  }

  private synchronized void endTurn(boolean worked) {
    busy--;
    changes += worked ? 1 : 0;
    notifyAll();
  }

  private synchronized void fail(Throwable cause) {
    failure = failure == null ? cause : failure;
    paused = true;
    notifyAll();
  }

  private void rethrow() {
    switch (failure) {
      case null -> {}
      case RuntimeException e -> throw e;
      case Error e -> throw e;
      default -> throw new IllegalStateException(failure);
    }
  }
}

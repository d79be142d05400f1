package gridlock.internal.job;

import static java.util.Objects.requireNonNull;

import gridlock.experiment.Monitor;
import gridlock.experiment.StoppedException;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Progress;
import gridlock.internal.store.Settings;
import gridlock.internal.store.Shard;
import gridlock.internal.store.Storage;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Runs an experiment's phases in turn, with progress, checkpoints and stops.
 *
 * <p>A checkpoint holds the state of the present phase, after that of the simulation if it is over.
 * What the pilots found is among the settings, and a merge's simulation is in its shards.
 */
final class PhaseRunner {
  private static final long TICK_MILLIS = 200;
  private static final int MOST_TICKS_BETWEEN_TRIES = 50;
  private static final String STANDS = "; the last checkpoint stands";

  private final Map<Monitor.Phase, Supplier<Phase>> phases;
  private final Supplier<Settings> settings;
  private final Shard shard;
  private final Storage storage;
  private final Monitor monitor;
  private final TaskQueue queue = new TaskQueue();
  private final Map<Monitor.Phase, Phase> made = new EnumMap<>(Monitor.Phase.class);

  /** The phases that run here. */
  private final SortedSet<Monitor.Phase> own;

  /** As of the last tick. */
  private Progress progress = new Progress(Monitor.Phase.SIMULATE, 0, 0);

  private Monitor.Timing timing = new Monitor.Timing(0, 0);
  private boolean worked;

  PhaseRunner(Job job, Supplier<Settings> settings) {
    this.settings = settings;
    phases = job.phases;
    shard = job.plan().shard();
    storage = job.storage;
    monitor = job.monitor;
    own = new TreeSet<>(phases.keySet());
    if (storage.isMerge()) {
      own.remove(Monitor.Phase.SIMULATE);
    }
  }

  boolean hasPhases() {
    return !own.isEmpty();
  }

  void restore() {
    timing = storage.open(settings.get(), shard, this::merge, monitor::warn);
  }

  /** Returns what the job has cost. */
  Monitor.Timing run(List<Backend> backends) {
    Progress restored = progress;
    try (WorkerPool pool = new WorkerPool(queue, backends)) {
      for (Monitor.Phase kind : own) {
        queue.reset(phase(kind).sources());
        progress =
            new Progress(kind, queue.progress(), restored.phase() == kind ? restored.seconds() : 0);
        if (phase(kind).update(queue) || !queue.isFinished()) {
          work(kind, pool);
        }
      }
    } catch (DeviceException e) {
      throw storage.equals(Storage.NONE) ? e : new DeviceException(e.getMessage() + STANDS, e);
    }
    if (hasPhases()) {
      saveFinished();
    }
    return timing;
  }

  private Phase phase(Monitor.Phase kind) {
    return made.computeIfAbsent(kind, _ -> requireNonNull(phases.get(kind)).get());
  }

  private static List<Monitor.Phase> stored(Monitor.Phase present, boolean isMerge) {
    return present == Monitor.Phase.RECORD && !isMerge
        ? List.of(Monitor.Phase.SIMULATE, present)
        : List.of(present);
  }

  private void merge(Decoder in) {
    Progress reached = in.header().progress();
    for (Monitor.Phase kind : stored(reached.phase(), in.header().isMerge())) {
      // An extension records anew, from its new results.
      if (kind != Monitor.Phase.RECORD || (own.contains(kind) && !storage.isExtension())) {
        phase(kind).merge(in);
      }
    }
    progress = reached;
  }

  private void work(Monitor.Phase kind, WorkerPool pool) {
    monitor.entered(kind);
    if (timing.seconds() == 0) {
      save(false);
    } else if (worked || storage.isOutdated()) {
      saveOrWarn();
    }
    worked = true;
    long booked = System.nanoTime();
    long saved = booked;
    boolean interrupted = false;
    try {
      do {
        monitor.progress(progress.share());
        storage.show(progress);
        boolean stops = interrupted || monitor.shouldStop();
        if (stops || (double) (System.nanoTime() - saved) * 1e-9 >= storage.interval()) {
          pool.pause();
          booked = book(pool, booked);
          if (stops) {
            save(false);
            throw new StoppedException();
          }
          saveOrWarn();
          saved = System.nanoTime();
        }
        try {
          pool.runFor((long) Math.clamp(storage.interval() * 1000, 1, TICK_MILLIS));
        } catch (InterruptedException e) {
          interrupted = true;
        }
        booked = book(pool, booked);
      } while (phase(kind).update(queue) || !queue.isFinished());
      pool.pause();
      book(pool, booked);
    } finally {
      // Only now, as an interrupt would close the checkpoint's channel.
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Adds the work since that moment to the timing and the progress, and returns the present one.
   */
  private long book(WorkerPool pool, long since) {
    long now = System.nanoTime();
    double seconds = (double) (now - since) * 1e-9;
    timing =
        new Monitor.Timing(timing.seconds() + seconds, timing.nodeTime() + pool.takeNodeTime());
    progress = new Progress(progress.phase(), queue.progress(), progress.seconds() + seconds);
    return now;
  }

  /** Without its last checkpoint, the work of a job whose results are files could be lost. */
  private void saveFinished() {
    progress = new Progress(progress.phase(), 1, progress.seconds());
    boolean isShard = shard.count() > 1;
    boolean waits = isShard || (monitor instanceof Job.WaitsForRoom && worked);
    for (int tries = 1; ; tries++) {
      try {
        save(true);
        return;
      } catch (UncheckedIOException e) {
        if (isShard && isStopped()) {
          throw e;
        }
        if (!waits || isStopped()) {
          monitor.warn(e.getMessage() + STANDS);
          return;
        }
        if (tries == 1) {
          monitor.warn(e.getMessage() + "; the work is finished, and keeps trying to save");
        }
      }
      for (int tick = 0; tick < Math.min(tries, MOST_TICKS_BETWEEN_TRIES) && !isStopped(); tick++) {
        LockSupport.parkNanos(TICK_MILLIS * 1_000_000);
      }
    }
  }

  private boolean isStopped() {
    return Thread.currentThread().isInterrupted() || monitor.shouldStop();
  }

  /** A full disk may have room again later, so the work in memory goes on. */
  private void saveOrWarn() {
    try {
      save(false);
    } catch (UncheckedIOException e) {
      monitor.warn(e.getMessage() + STANDS);
    }
  }

  private void save(boolean finished) {
    List<Phase> stored =
        stored(progress.phase(), storage.isMerge()).stream().map(this::phase).toList();
    storage.save(
        settings.get(), finished, progress, timing, out -> stored.forEach(one -> one.write(out)));
  }
}

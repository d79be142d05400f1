package gridlock.internal.work;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import gridlock.experiment.Scheme;
import gridlock.experiment.StoppedException;
import gridlock.graph.Graph;
import gridlock.internal.Memory;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.store.Storage;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Takes a protocol from its stored state to its end: workers, progress, checkpoints and stops. */
public final class Job {
  private static final long TICK_MILLIS = 200;
  private static final int MOST_TICKS_BETWEEN_TRIES = 50;

  /**
   * What a job needs memory for.
   *
   * @param sample a program on its largest graph
   * @param shared bytes that do not depend on the workers
   * @param bytesPerNodeAndLane bytes that a worker needs beside its batch
   * @param sequences how many separate sequences of points each replica runs; 0 if more replicas
   *     cost more in any case
   */
  public record Needs(Compiled sample, double shared, double bytesPerNodeAndLane, long sequences) {}

  /** Gives a back end for each worker, once it is known what they must run. */
  public interface Backends {
    List<Backend> choose(Program program, int replicas);
  }

  /** A monitor that checks a job for another machine, and ends it here by an exception. */
  public interface DryRun extends Monitor {
    /** Called in place of the check against this machine's memory, which is the last check. */
    void needs(double bytes);
  }

  private final Plan plan;
  private final Supplier<Backends> hardware;
  private final Storage storage;
  private final Monitor monitor;
  private Monitor.Timing before = new Monitor.Timing(0, 0);
  private long startNanos;

  public Job(Plan plan, Supplier<Backends> hardware, Storage storage, Monitor monitor) {
    this.plan = plan;
    this.hardware = hardware;
    this.storage = storage;
    this.monitor = monitor;
  }

  public Plan plan() {
    return plan;
  }

  /** Whether this job is only being checked, so that no pilot run should start. */
  public boolean isDryRun() {
    return monitor instanceof DryRun;
  }

  /**
   * A job on the same hardware that keeps no checkpoint, and tells the monitor only of its
   * progress.
   */
  public Job aside(Plan other) {
    Monitor quiet =
        new Monitor() {
          @Override
          public void progress(double fraction) {
            monitor.progress(fraction);
          }

          @Override
          public boolean shouldStop() {
            return monitor.shouldStop();
          }
        };
    return new Job(other, hardware, Storage.NONE, quiet);
  }

  public boolean isStored() {
    return !storage.equals(Storage.NONE);
  }

  public void execute(Protocol protocol, Settings settings, Graph first, double dt, Needs needs) {
    List<Backend> backends =
        storage.goesOn()
            ? fitting(
                hardware.get().choose(needs.sample().program(), plan.replicasPerGraph()), needs)
            : List.of();
    before = storage.open(settings.toMap(), plan.shard(), protocol::merge, monitor::warn);
    String name = backends.isEmpty() ? "merged" : backends.getFirst().name();
    String description =
        backends.stream().map(Backend::description).distinct().collect(Collectors.joining("; "));
    monitor.started(new Monitor.Setup(first, plan.seed(), dt, name, description, backends.size()));
    if (plan.scheme() == Scheme.SYNCHRONOUS) {
      monitor.warn(
          "the synchronous scheme is not the continuous-time process, and differs from it widely unless dt is small");
    }
    noteIdleThreads(backends, needs);
    Monitor.Timing timing = before;
    if (storage.goesOn()) {
      // An empty shard has no work, but its checkpoint must say so.
      timing = protocol.isFinished() ? before : work(protocol, backends);
      saveFinished(protocol, timing);
    }
    monitor.finished(timing);
  }

  /** A thread takes whole groups, however large the graph. */
  private void noteIdleThreads(List<Backend> backends, Needs needs) {
    long pieces = needs.sequences() * plan.groups();
    if (plan.isGrouped()
        && plan.shard().count() == 1
        && plan.precision().isEmpty()
        && pieces > 0
        && pieces < backends.size()) {
      long groups = Math.max(1, backends.size() / needs.sequences() / plan.graphs());
      long replicas = groups * plan.graphs() * plan.groupSize();
      monitor.note(
          "only %s of %s threads have a group of replicas to run".formatted(pieces, backends.size())
              + (replicas > plan.replicas()
                  ? "; --replicas " + replicas + " would take no longer"
                  : ""));
    }
  }

  /** As many of the workers as the memory holds. */
  private List<Backend> fitting(List<Backend> backends, Needs needs) {
    Program program = needs.sample().program();
    double bytes = needs.shared();
    for (int count = 0; count < backends.size(); count++) {
      Backend backend = backends.get(count);
      int width = backend.width(program, plan.replicasPerGraph());
      double cells = (double) program.nodes() * width;
      if (cells > Integer.MAX_VALUE - 1024) {
        throw new BadInputException(
            "--graph is too large for batches of " + width + " replicas; give --backend scalar");
      }
      bytes += (double) backend.bytes(program, width) + needs.bytesPerNodeAndLane() * cells;
      if (count == 0) {
        if (monitor instanceof DryRun dryRun) {
          dryRun.needs(bytes);
        }
        Memory.require("this job", bytes);
      } else if (bytes > Memory.available()) {
        monitor.warn(
            "the memory holds only "
                + count
                + " of "
                + backends.size()
                + " threads; see GRIDLOCK_JAVA_OPTS=-Xmx<size>");
        return backends.subList(0, count);
      }
    }
    return backends;
  }

  private Monitor.Timing work(Protocol protocol, List<Backend> backends) {
    startNanos = System.nanoTime();
    if (before.seconds() == 0) {
      save(protocol, before);
    } else if (storage.isOutdated()) {
      saveOrWarn(protocol, before);
    }
    try (WorkerPool pool = new WorkerPool(protocol, backends)) {
      long saved = System.nanoTime();
      boolean interrupted = false;
      while (!protocol.isFinished()) {
        monitor.progress(protocol.progress());
        if (interrupted || monitor.shouldStop()) {
          stop(protocol, pool, interrupted);
        }
        if ((double) (System.nanoTime() - saved) * 1e-9 >= storage.interval()) {
          pool.pause();
          saveOrWarn(protocol, timing(pool));
          saved = System.nanoTime();
        }
        try {
          pool.runFor((long) Math.clamp(storage.interval() * 1000, 1, TICK_MILLIS));
        } catch (InterruptedException e) {
          interrupted = true;
        }
        protocol.report();
      }
      pool.pause();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      return timing(pool);
    } catch (DeviceException e) {
      throw isStored()
          ? new DeviceException(e.getMessage() + "; the last checkpoint stands", e)
          : e;
    }
  }

  private void stop(Protocol protocol, WorkerPool pool, boolean interrupted) {
    pool.pause();
    save(protocol, timing(pool));
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    throw new StoppedException();
  }

  /** A shard's checkpoint is its only product, so it waits for room on the disk. */
  private void saveFinished(Protocol protocol, Monitor.Timing timing) {
    if (plan.shard().count() == 1) {
      saveOrWarn(protocol, timing);
      return;
    }
    for (int tries = 1; ; tries++) {
      try {
        save(protocol, timing);
        return;
      } catch (UncheckedIOException e) {
        if (isStopped()) {
          throw e;
        }
        if (tries == 1) {
          monitor.warn(e.getMessage() + "; the shard is finished, and keeps trying to save");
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
  private void saveOrWarn(Protocol protocol, Monitor.Timing timing) {
    try {
      save(protocol, timing);
    } catch (UncheckedIOException e) {
      monitor.warn(e.getMessage() + "; the last checkpoint stands");
    }
  }

  private void save(Protocol protocol, Monitor.Timing timing) {
    boolean finished = protocol.isFinished();
    storage.save(finished, finished ? 1 : protocol.progress(), timing, protocol::write);
  }

  private Monitor.Timing timing(WorkerPool pool) {
    return new Monitor.Timing(
        before.seconds() + (double) (System.nanoTime() - startNanos) * 1e-9,
        before.nodeTime() + pool.nodeTime());
  }
}

package gridlock.internal.job;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import gridlock.graph.Graph;
import gridlock.internal.Memory;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Program;
import gridlock.internal.store.Settings;
import gridlock.internal.store.Storage;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Plan;
import gridlock.internal.work.StepErrorWarnings;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Holds an experiment's phases, finds workers for them, and runs them from their stored state. */
public final class Job {
  /** Gives a back end for each worker, once it is known what they must run. */
  public interface Backends {
    List<Backend> choose(Program program, int replicas);
  }

  /** A monitor that checks a job for another machine, and ends it here by an exception. */
  public interface DryRun extends Monitor {
    /** Called in place of the check against this machine's memory, which is the last check. */
    void needs(double bytes);
  }

  /** A monitor whose results are files. Its job waits for room to save its last checkpoint. */
  public interface WaitsForRoom extends Monitor {}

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

  private final Plan plan;
  private final Backends hardware;
  final Storage storage;
  final Monitor monitor;
  final Map<Monitor.Phase, Supplier<Phase>> phases = new EnumMap<>(Monitor.Phase.class);

  public Job(Plan plan, Backends hardware, Storage storage, Monitor monitor) {
    this.plan = plan;
    this.hardware = hardware;
    this.storage = storage;
    this.monitor = monitor;
  }

  public Plan plan() {
    return plan;
  }

  /** The phase is made once those before it are finished. */
  public void add(Monitor.Phase kind, Supplier<Phase> phase) {
    phases.put(kind, phase);
  }

  /**
   * Runs the phases that were added.
   *
   * @param settings as far as the phases so far have decided them
   * @param first the first graph
   */
  public void execute(Supplier<Settings> settings, Graph first, Needs needs) {
    PhaseRunner runner = new PhaseRunner(this, settings);
    List<Backend> backends =
        runner.hasPhases()
            ? fitting(hardware.choose(needs.sample().program(), plan.replicasPerGraph()), needs)
            : List.of();
    runner.restore();
    List<Backend> simulating = storage.isMerge() ? List.of() : backends;
    String name = simulating.isEmpty() ? "merged" : simulating.getFirst().name();
    String machine =
        String.join("; ", simulating.stream().map(Backend::description).distinct().toList());
    monitor.started(
        new Monitor.Setup(
            first, plan.seed(), needs.sample().dt(), name, machine, simulating.size()));
    StepErrorWarnings.ofScheme(plan.scheme()).ifPresent(monitor::warn);
    noteIdleThreads(simulating, needs);
    monitor.finished(runner.run(backends));
  }

  /** A thread takes whole groups, however large the graph. */
  private void noteIdleThreads(List<Backend> backends, Needs needs) {
    long pieces = needs.sequences() * plan.groups();
    if (plan.groupSize() > 1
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
            "the memory holds only %s of %s threads; see GRIDLOCK_JAVA_OPTS=-Xmx<size>"
                .formatted(count, backends.size()));
        return backends.subList(0, count);
      }
    }
    return backends;
  }
}

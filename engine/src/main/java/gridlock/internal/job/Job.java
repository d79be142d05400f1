package gridlock.internal.job;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import gridlock.internal.Memory;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Program;
import gridlock.internal.store.Storage;
import gridlock.internal.work.Plan;
import gridlock.internal.work.StepErrorWarnings;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the workers for an experiment, and has them take it from its stored state to its end. */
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

  private final Plan plan;
  private final Backends hardware;
  private final Storage storage;
  private final Monitor monitor;

  public Job(Plan plan, Backends hardware, Storage storage, Monitor monitor) {
    this.plan = plan;
    this.hardware = hardware;
    this.storage = storage;
    this.monitor = monitor;
  }

  public Plan plan() {
    return plan;
  }

  public void execute(Experiment experiment) {
    Experiment.Needs needs = experiment.needs();
    PhaseRunner runner = new PhaseRunner(experiment, plan.shard(), storage, monitor);
    List<Backend> backends =
        runner.hasPhases()
            ? fitting(hardware.choose(needs.sample().program(), plan.replicasPerGraph()), needs)
            : List.of();
    runner.restore();
    List<Backend> simulating = storage.isMerge() ? List.of() : backends;
    monitor.started(
        new Monitor.Setup(
            experiment.first(),
            plan.seed(),
            needs.sample().dt(),
            simulating.isEmpty() ? "merged" : simulating.getFirst().name(),
            simulating.stream()
                .map(Backend::description)
                .distinct()
                .collect(Collectors.joining("; ")),
            simulating.size()));
    StepErrorWarnings.ofScheme(plan.scheme()).ifPresent(monitor::warn);
    noteIdleThreads(simulating, needs);
    monitor.finished(runner.run(backends));
  }

  /** A thread takes whole groups, however large the graph. */
  private void noteIdleThreads(List<Backend> backends, Experiment.Needs needs) {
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
  private List<Backend> fitting(List<Backend> backends, Experiment.Needs needs) {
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
}

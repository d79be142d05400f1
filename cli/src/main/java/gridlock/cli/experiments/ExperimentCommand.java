package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.options.EnsembleOptions;
import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.ModelOptions;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.options.Omitted;
import gridlock.cli.options.Omitted.From;
import gridlock.cli.options.ReadingOptions;
import gridlock.cli.options.SeedOption;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Shell;
import gridlock.cli.resume.ResumableCommand;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Checkpoints;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.experiment.StoppedException;
import gridlock.internal.store.Shard;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What experiments share: options, checkpoints, stops, and the delivery of results. */
public abstract class ExperimentCommand extends ResumableCommand {
  @Mixin ModelOptions model;
  @Mixin ReadingOptions reading;
  @Mixin EnsembleOptions ensemble;
  @Mixin public SeedOption seed;
  @Mixin public HardwareOptions hardware;

  @Option(
      names = "--graphs",
      order = 41,
      paramLabel = "N",
      description = "Spread the replicas over N draws of a random graph (default 1).")
  int graphs = 1;

  @Option(
      names = "--shard",
      order = 60,
      paramLabel = "I/N",
      description = "Run share I, from 0, of N. Needs --seed; see gridlock merge.")
  public @Nullable String shard;

  @Option(
      names = "--checkpoint-every",
      order = 61,
      paramLabel = "SECONDS",
      description = "The time between checkpoints (default 60; 0 for only when stopped).")
  @Omitted(From.PAGE)
  public double checkpointEvery = 60;

  @Option(names = "--no-report", order = 72, description = "Write the data, but no page or plots.")
  @Omitted(From.SUMMARY)
  public boolean noReport;

  /** An experiment whose options have been checked, and whose files have been read. */
  public interface Prepared {
    /** Runs it. {@code configure} adds the shared options to the simulation. */
    Outcome execute(UnaryOperator<Simulation> configure, ExperimentMonitor monitor);
  }

  public abstract Prepared prepare();

  /** Whether {@code --pilots} or {@code --pilots-only} was given. */
  public boolean hasPilotOptions() {
    return false;
  }

  boolean pilotsOnly() {
    return false;
  }

  int defaultReplicas() {
    return Simulation.DEFAULT_REPLICAS;
  }

  Scheme defaultScheme() {
    return Scheme.SHARED_CLOCK;
  }

  /** Called for an extension, with any new total of the repeats. */
  void extend(@Nullable Integer repeats) {}

  @Override
  protected void relocate(MovedFiles moved) {
    model.relocate(moved);
    reading.relocate(moved);
  }

  public final Scheme scheme() {
    return ensemble.scheme(defaultScheme());
  }

  @Override
  public final int run(Terminal terminal) {
    folder().requireNoResults(false);
    share().requireSeed(seed.isSet());
    ExperimentMonitor monitor = new ExperimentMonitor(terminal, folder(), pilotsOnly());
    // Another job may have come and gone while the graph was read.
    monitor.beforeStart(_ -> folder().requireNoResults(false));
    return execute(monitor, path -> Checkpoints.create(path, checkpointEvery, words()));
  }

  @Override
  protected final int resume(Terminal terminal, Request request) {
    List<String> words = words();
    hardware.replaceBy(request.hardware());
    checkpointEvery = request.checkpointEvery().orElse(checkpointEvery);
    ExperimentMonitor monitor = new ExperimentMonitor(terminal, folder(), request.pilotsOnly());
    return execute(monitor, path -> Checkpoints.resume(path, checkpointEvery, words));
  }

  /** The command with the seed spelled out and, after {@link #prepare}, every default. */
  public final List<String> words() {
    seed.get();
    scheme();
    ensemble.replicas(defaultReplicas());
    return new Invocation(spec).words();
  }

  /** {@code open} gives the folder's checkpoints, once the options have been checked. */
  final int execute(ExperimentMonitor monitor, Function<Path, Checkpoints> open) {
    Prepared prepared = prepare();
    try (Checkpoints checkpoints = open.apply(folder().path())) {
      UnaryOperator<Simulation> setUp =
          plain -> configure(plain, share()).withCheckpoints(checkpoints).withMonitor(monitor);
      deliver(prepared.execute(setUp, monitor), monitor);
    } catch (StoppedException _) {
      if (!monitor.hasDonePilots()) {
        return stopped(monitor.terminal, monitor.pilotsOnly);
      }
      String here = Shell.quote(folder().path().toString());
      monitor.note("the pilots are finished; give the shards --pilots " + here);
    }
    return 0;
  }

  private void deliver(Outcome outcome, ExperimentMonitor monitor) {
    Folder folder = folder();
    monitor.addTo(outcome.summary);
    outcome.page = outcome.page.filter(_ -> !noReport);
    try {
      outcome.deliver(monitor.terminal, new Invocation(spec), Optional.of(folder), output.json());
    } catch (UncheckedIOException e) {
      if (share().count() == 1) {
        adviseResume(monitor.terminal);
        throw e;
      }
      monitor.warn(
          e.getMessage() + "; the shard's checkpoint is saved, which is all that merge needs");
    }
    if (monitor.isMerge()) {
      folder.deleteCheckpoint();
    } else if (shard == null) {
      folder.retireCheckpoint();
    }
  }

  public final Simulation configure(Simulation simulation, Shard share) {
    return ensemble
        .apply(simulation, defaultReplicas(), defaultScheme())
        .withGraphs(graphs)
        .withSeed(seed.get())
        .withShard(share.index(), share.count())
        .withHardware(hardware.hardware());
  }

  private Shard share() {
    if (shard == null) {
      return Shard.WHOLE;
    }
    if (!shard.matches("\\d{1,9}/\\d{1,9}")) {
      throw new BadInputException("--shard is written I/N, such as 0/8, not '" + shard + "'");
    }
    String[] numbers = shard.split("/", 2);
    return new Shard(Integer.parseInt(numbers[0]), Integer.parseInt(numbers[1]));
  }
}

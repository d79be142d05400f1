package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.options.EnsembleOptions;
import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.ModelOptions;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.options.Omitted;
import gridlock.cli.options.Omitted.From;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.options.ReadingOptions;
import gridlock.cli.options.SeedOption;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Shell;
import gridlock.cli.resume.Resumable;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Checkpoints;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.experiment.StoppedException;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.Shard;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What experiments share: options, checkpoints, stops, and the delivery of results. */
public abstract class ExperimentCommand implements Action, Resumable {
  @Spec CommandSpec spec;
  @Mixin ModelOptions model;
  @Mixin ReadingOptions reading;
  @Mixin EnsembleOptions ensemble;
  @Mixin public SeedOption seed;
  @Mixin public HardwareOptions hardware;
  @Mixin public OutputOptions output;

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
  @Nullable
  public String shard;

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

  /** The CSV files that it may write. */
  abstract List<String> tables();

  /** Whether the user has said where they stop, or come from. */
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

  /** Takes the new total of an extension, which is one of the two. */
  void extendTo(@Nullable Integer replicas, @Nullable Integer repeats) {
    if (replicas != null) {
      ensemble.setReplicas(replicas);
    }
  }

  @Override
  public void relocate(MovedFiles moved) {
    model.relocate(moved);
    reading.relocate(moved);
  }

  public final Scheme scheme() {
    return ensemble.scheme(defaultScheme());
  }

  /** Where {@code --out} sends the results. */
  public final Folder folder() {
    return output.folder(spec.name()).holding(tables());
  }

  @Override
  public final int run(Terminal terminal) {
    Folder folder = folder();
    folder.requireNoResults(false);
    share().requireSeed(seed.isSet());
    Prepared prepared = prepare();
    try (Checkpoints checkpoints = Checkpoints.create(folder.path(), checkpointEvery, words())) {
      // Another job may have come and gone while the graph was read.
      ExperimentMonitor monitor =
          new ExperimentMonitor(terminal, folder, () -> folder.requireNoResults(false));
      return execute(
          terminal,
          prepared,
          checkpoints,
          monitor.stoppingAfterPilots(pilotsOnly()),
          output.json());
    }
  }

  @Override
  public final int resume(Terminal terminal, Request request) {
    List<String> words = words();
    hardware.replaceBy(request.hardware());
    checkpointEvery = request.checkpointEvery().orElse(checkpointEvery);
    Prepared prepared = prepare();
    try (Checkpoints checkpoints = Checkpoints.resume(request.folder(), checkpointEvery, words)) {
      ExperimentMonitor monitor =
          monitor(terminal, request.folder()).stoppingAfterPilots(request.pilotsOnly());
      return execute(terminal, prepared, checkpoints, monitor, request.json());
    }
  }

  /** The command with the seed spelled out and, after {@link #prepare}, every default. */
  public final List<String> words() {
    seed.get();
    scheme();
    ensemble.replicas(defaultReplicas());
    return new Invocation(spec).words();
  }

  /** For a folder that already holds this experiment. */
  final ExperimentMonitor monitor(Terminal terminal, Path folder) {
    return new ExperimentMonitor(terminal, new Folder(folder).holding(tables()), () -> {});
  }

  final int execute(
      Terminal terminal,
      Prepared prepared,
      Checkpoints checkpoints,
      ExperimentMonitor monitor,
      boolean json) {
    Folder folder = monitor.folder();
    Outcome outcome;
    try {
      outcome =
          prepared.execute(
              simulation ->
                  configure(simulation, share()).withCheckpoints(checkpoints).withMonitor(monitor),
              monitor);
    } catch (StoppedException e) {
      if (monitor.hasDonePilots()) {
        terminal.note(
            "the pilots are finished; give the shards --pilots "
                + Shell.quote(folder.path().toString()));
        return 0;
      }
      return Resumable.stopped(terminal, folder.path());
    }
    Map<String, Object> own = new LinkedHashMap<>(outcome.summary);
    outcome.summary.clear();
    outcome.summary.putAll(monitor.settings());
    outcome.summary.putAll(own);
    outcome.summary.put("timing", monitor.timing());
    outcome.page = outcome.page.filter(_ -> !noReport);
    try {
      outcome.deliver(terminal, new Invocation(spec), Optional.of(folder), json);
    } catch (UncheckedIOException e) {
      if (share().count() == 1) {
        if (CheckpointFile.existsIn(folder.path())) {
          terminal.note(
              "once there is room, go on with: gridlock resume "
                  + Shell.quote(folder.path().toString()));
        }
        throw e;
      }
      terminal.warn(
          e.getMessage() + "; the shard's checkpoint is saved, which is all that merge needs");
    }
    if (monitor.isMerge()) {
      folder.deleteCheckpoint();
    } else if (shard == null) {
      folder.retireCheckpoint();
    }
    return 0;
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
    int slash = shard.indexOf('/');
    return new Shard(
        Integer.parseInt(shard.substring(0, slash)), Integer.parseInt(shard.substring(slash + 1)));
  }
}

package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.options.EnsembleOptions;
import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.ModelOptions;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.options.ReadingOptions;
import gridlock.cli.options.SeedOption;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Shell;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.ExitStatus;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Checkpoints;
import gridlock.experiment.Simulation;
import gridlock.experiment.StoppedException;
import gridlock.internal.store.Shard;
import java.io.UncheckedIOException;
import java.util.ArrayList;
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

/** What run, sweep and escape share: options, checkpoints, stops, and the delivery of results. */
public abstract class ExperimentCommand implements Action {
  @Spec CommandSpec spec;
  @Mixin ModelOptions model;
  @Mixin ReadingOptions reading;
  @Mixin public EnsembleOptions ensemble;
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
  public double checkpointEvery = 60;

  @Option(names = "--no-report", order = 72, description = "Write the data, but no page or plots.")
  public boolean noReport;

  /** An experiment whose options have been checked, and whose files have been read. */
  public interface Prepared {
    /** Runs it. {@code configure} adds the shared options to the simulation. */
    Outcome execute(UnaryOperator<Simulation> configure, ExperimentMonitor monitor);
  }

  public abstract Prepared prepare();

  abstract int defaultReplicas();

  @Override
  public final int run(Terminal terminal) {
    Folder folder = output.folder(spec.name());
    folder.requireNoResults(false);
    share().requireSeed(seed.isSet());
    Prepared prepared = prepare();
    try (Checkpoints checkpoints = Checkpoints.create(folder.path(), checkpointEvery, words())) {
      // Another job may have come and gone while the graph was read.
      return execute(
          terminal,
          prepared,
          checkpoints,
          new ExperimentMonitor(terminal, folder, () -> folder.requireNoResults(false)),
          output.json());
    }
  }

  /** The command with every default and the seed spelled out. Call after {@link #prepare}. */
  public final List<String> words() {
    seed.get();
    ensemble.replicas(defaultReplicas());
    List<String> words = new ArrayList<>(new Invocation(spec).words());
    if (noReport) {
      words.add("--no-report");
    }
    return words;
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
      terminal.note(
          "stopped and saved; go on with: gridlock resume "
              + Shell.quote(folder.path().toString()));
      return ExitStatus.STOPPED;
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
        throw e;
      }
      terminal.warn(
          e.getMessage() + "; the shard's checkpoint is saved, which is all that merge needs");
    }
    if (shard == null) {
      folder.retireCheckpoint();
    }
    return 0;
  }

  public final Simulation configure(Simulation simulation, Shard share) {
    return ensemble
        .apply(simulation, defaultReplicas())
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

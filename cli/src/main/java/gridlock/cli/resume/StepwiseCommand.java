package gridlock.cli.resume;

import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.StoppedException;
import gridlock.internal.Require;
import gridlock.internal.store.FolderLock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that is a list of {@link Steps}, with a checkpoint after each. */
public abstract class StepwiseCommand implements Action, Resumable {
  /** The folder in which steps may keep checkpoints of their own until the command ends. */
  protected static final String CHECKPOINTS = ".checkpoints";

  @Spec CommandSpec spec;
  @Mixin protected HardwareOptions hardware;
  @Mixin OutputOptions output;

  /** The seconds between those checkpoints. */
  protected double checkpointEvery = 60;

  /** The CSV files that it may write beside the summary. */
  protected List<String> tables() {
    return List.of();
  }

  /** Checks the options, fills in their defaults and reads the input. Writes nothing. */
  protected abstract Steps<?> prepare(Terminal terminal, Folder folder);

  @Override
  public final int run(Terminal terminal) {
    Folder folder = own(output.folder(spec.name()));
    folder.requireNoResults(false);
    Steps<?> steps = prepare(terminal, folder);
    StepLog<?> log = new StepLog<>(folder.path(), new Invocation(spec).words(), steps, terminal);
    try (FolderLock _ = folder.claim(terminal::warn)) {
      return execute(log, terminal, folder, output.json());
    }
  }

  @Override
  public final int resume(Terminal terminal, Request request) {
    List<String> words = new Invocation(spec).words();
    hardware.replaceBy(request.hardware());
    checkpointEvery =
        Require.notNegative(
            "--checkpoint-every", request.checkpointEvery().orElse(checkpointEvery));
    Folder folder = own(new Folder(request.folder()));
    try (FolderLock _ = FolderLock.take(folder.path(), terminal::warn)) {
      StepLog<?> log = new StepLog<>(folder.path(), words, prepare(terminal, folder), terminal);
      log.load();
      return execute(log, terminal, folder, request.json());
    }
  }

  private Folder own(Folder folder) {
    return folder.holding(Stream.concat(Stream.of(CHECKPOINTS), tables().stream()).toList());
  }

  private int execute(StepLog<?> log, Terminal terminal, Folder folder, boolean json) {
    terminal.guard();
    log.save();
    try {
      for (String step : log.left()) {
        log.outcome().files.forEach(folder::write);
        terminal.requireNoStop();
        log.run(step);
      }
    } catch (StoppedException _) {
      log.outcome().deliverUnfinished(terminal, folder, log.count(), json);
      return Resumable.stopped(terminal, folder.path());
    }
    // The page that a stop has left must not stand beside the summary.
    folder.delete(Folder.PAGE);
    Outcome outcome = log.outcome();
    outcome.deliver(terminal, new Invocation(spec), Optional.of(folder), json);
    folder.delete(CHECKPOINTS);
    folder.deleteCheckpoint();
    return outcome.status;
  }
}

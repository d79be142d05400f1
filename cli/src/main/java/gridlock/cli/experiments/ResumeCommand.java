package gridlock.cli.experiments;

import gridlock.cli.options.HardwareOptions;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Checkpoints;
import gridlock.internal.store.AtomicFile;
import gridlock.internal.store.CheckpointFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridlock resume}. */
@Command(
    description =
        "Go on from a folder's checkpoint, with the same results as if nothing had stopped.",
    footer = {"%nExample:", "  gridlock resume results/lattice --threads 8"})
public final class ResumeCommand implements Action {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      description = "The --out folder of a run, sweep, escape or critical.")
  Path path;

  @Mixin StoredCommand moved;
  @Mixin HardwareOptions hardware;

  @Option(
      names = "--checkpoint-every",
      order = 61,
      paramLabel = "SECONDS",
      description = "The time between checkpoints (default: as before).")
  @Nullable Double checkpointEvery;

  @Option(
      names = "--json",
      order = 71,
      description = "Print summary.json, and nothing else, on standard output.")
  boolean json;

  @Override
  public int run(Terminal terminal) {
    Path summary = path.resolve(Folder.SUMMARY);
    if (!CheckpointFile.existsIn(path) && Files.exists(summary)) {
      terminal.note(path + " has already finished");
      try {
        terminal.out().print(json ? Files.readString(summary) : "");
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + summary + ": " + AtomicFile.reason(e), e);
      }
      return 0;
    }
    CheckpointFile file = CheckpointFile.latest(path, terminal::warn);
    ExperimentCommand command =
        StoredCommand.parse(file, spec, StoredCommand.replacedHardware(spec, hardware));
    ExperimentCommand.Prepared prepared = command.prepare();
    try (Checkpoints checkpoints =
        Checkpoints.resume(path, command.checkpointEvery, moved.relocated(file))) {
      return command.execute(
          terminal,
          prepared,
          checkpoints,
          new ExperimentMonitor(terminal, new Folder(path), () -> {}),
          json);
    }
  }
}

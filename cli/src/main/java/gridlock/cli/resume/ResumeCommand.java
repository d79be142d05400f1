package gridlock.cli.resume;

import gridlock.BadInputException;
import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.output.FileErrors;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.internal.store.CheckpointFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gridlock resume}. */
@Command(
    description =
        "Go on from a folder's checkpoint, with the same results as if nothing had stopped.",
    footer = {"%nExample:", "  gridlock resume results/lattice --threads 8"})
public final class ResumeCommand implements Action {
  private final StoredCommand<ResumableCommand> stored;

  @Parameters(paramLabel = "DIR", description = "The --out folder of a stopped command.")
  Path path;

  @Mixin MovedFiles moved;
  @Mixin HardwareOptions hardware;

  @Option(
      names = "--checkpoint-every",
      order = 61,
      paramLabel = "SECONDS",
      description = "The time between checkpoints (default: as before).")
  @Nullable Double checkpointEvery;

  @Option(names = "--pilots-only", order = 62, description = "Stop once the warm-up is found.")
  boolean pilotsOnly;

  @Option(names = "--json", order = 71, description = OutputOptions.JSON_HELP)
  boolean json;

  /** Goes on with any of these commands, by name, that is a {@link ResumableCommand}. */
  public ResumeCommand(Map<String, Supplier<?>> commands) {
    stored = new StoredCommand<>(ResumableCommand.class, commands);
  }

  @Override
  public int run(Terminal terminal) {
    Path summary = path.resolve(Folder.SUMMARY);
    if (!CheckpointFile.existsIn(path) && Files.exists(summary)) {
      terminal.note(path + " has already finished");
      FileErrors.attempt(
          "read " + summary, () -> terminal.out().print(json ? Files.readString(summary) : ""));
      return 0;
    }
    ResumableCommand command = stored.read(CheckpointFile.latest(path, terminal::warn), moved);
    if (pilotsOnly && !command.hasPilots()) {
      throw new BadInputException("--pilots-only goes with a job that has --warmup auto");
    }
    command.output.redirect(path, json);
    Optional<Double> interval = Optional.ofNullable(checkpointEvery);
    return command.resume(terminal, new ResumableCommand.Request(hardware, interval, pilotsOnly));
  }
}

package gridlock.cli.experiments;

import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.output.Folder;
import gridlock.cli.resume.ResumableCommand;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Checkpoints;
import gridlock.internal.store.Shards;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gridlock merge}. */
@Command(
    description = "Join shards into the files of the whole experiment.",
    footer = {"%nExample:", "  gridlock merge results/shard-0 results/shard-1 --out results/whole"})
public final class MergeCommand extends ResumableCommand {

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description =
          "Shards' folders, in any order, or a folder that holds them as shard-0, shard-1 and so on.")
  List<Path> paths;

  @Mixin MovedFiles moved;

  @Option(
      names = "--partial",
      order = 3,
      description = "Merge the finished shards, even if others are missing.")
  boolean partial;

  @Option(names = "--no-report", order = 72, description = "Write the data, but no page or plots.")
  boolean noReport;

  @Override
  public int run(Terminal terminal) {
    return resume(terminal, new Request(new HardwareOptions(), Optional.empty(), false));
  }

  @Override
  protected void relocate(MovedFiles given) {
    moved.takeAll(given);
  }

  /** Goes on from any checkpoint of its own, and otherwise begins. */
  @Override
  protected int resume(Terminal terminal, Request request) {
    Path out = folder().path();
    List<String> words = new Invocation(spec).words();
    // Mismatches are refused before a large graph is read.
    Shards checked = new Shards(Folder.shardsIn(paths), partial);
    checked.storedSettings(terminal::warn);
    MergeRecord record = MergeRecord.of(checked);
    ExperimentCommand command = Experiments.stored().read(checked.first(), moved);
    command.output.redirect(out, output.json());
    record.requireRoomIn(command.folder());
    command.shard = null;
    command.hardware.reset();
    command.hardware.replaceBy(request.hardware());
    command.noReport = noReport;
    ExperimentMonitor monitor = new ExperimentMonitor(terminal, command.folder(), false);
    monitor.beforeStart(_ -> record.requireRoomIn(command.folder()));
    monitor.keys.put(MergeRecord.KEY, record.toJson());
    double interval = request.checkpointEvery().orElse(command.checkpointEvery);
    // A shard that finishes meanwhile is left out, so that the record stays true.
    return command.execute(
        monitor, _ -> Checkpoints.merge(checked.finishedFolders(), partial, out, interval, words));
  }
}

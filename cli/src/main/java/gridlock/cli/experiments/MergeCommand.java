package gridlock.cli.experiments;

import gridlock.cli.options.MovedFiles;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Checkpoints;
import gridlock.internal.store.FolderLock;
import gridlock.internal.store.Shards;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gridlock merge}. */
@Command(
    description = "Join shards into the files of the whole experiment.",
    footer = {"%nExample:", "  gridlock merge results/shard-0 results/shard-1 --out results/whole"})
public final class MergeCommand implements Action {

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description =
          "Shards' folders, in any order, or a folder that holds them as shard-0, shard-1 and so on.")
  List<Path> paths;

  @Mixin MovedFiles moved;
  @Mixin OutputOptions output;

  @Option(
      names = "--partial",
      order = 3,
      description = "Merge the finished shards, even if others are missing.")
  boolean partial;

  @Option(names = "--no-report", order = 72, description = "Write the data, but no page or plots.")
  boolean noReport;

  @Override
  public int run(Terminal terminal) {
    Folder out = output.folder("merge");
    List<Path> shards = ShardFolders.in(paths);
    // Mismatches are refused before a large graph is read.
    Shards checked = new Shards(shards, partial);
    checked.storedSettings(terminal::warn);
    MergeRecord record = MergeRecord.of(checked);
    ExperimentCommand command = Experiments.stored().read(checked.first(), moved);
    Folder folder = out.holding(command.tables());
    record.requireRoomIn(folder);
    command.shard = null;
    command.hardware.reset();
    command.noReport = noReport;
    ExperimentCommand.Prepared prepared = command.prepare();
    List<FolderLock> locks = new ArrayList<>();
    // A shard that finishes meanwhile is left out, so that the record stays true.
    try (Checkpoints checkpoints = Checkpoints.merge(checked.finishedFolders(), partial)) {
      ExperimentMonitor monitor =
          new ExperimentMonitor(
              terminal,
              folder,
              () -> {
                locks.add(FolderLock.take(folder.path(), terminal::warn));
                record.requireRoomIn(folder);
              });
      monitor.record(MergeRecord.KEY, record.toJson());
      return command.execute(terminal, prepared, checkpoints, monitor, output.json());
    } finally {
      locks.forEach(FolderLock::close);
    }
  }
}

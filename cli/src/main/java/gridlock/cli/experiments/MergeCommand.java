package gridlock.cli.experiments;

import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.output.Folder;
import gridlock.cli.resume.Resumable;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Checkpoints;
import gridlock.internal.store.Shards;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridlock merge}. */
@Command(
    description = "Join shards into the files of the whole experiment.",
    footer = {"%nExample:", "  gridlock merge results/shard-0 results/shard-1 --out results/whole"})
public final class MergeCommand implements Action, Resumable {
  @Spec CommandSpec spec;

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
    return merge(
        terminal, output.folder("merge"), new HardwareOptions(), Optional.empty(), output.json());
  }

  @Override
  public void relocate(MovedFiles given) {
    moved.takeAll(given);
  }

  @Override
  public int resume(Terminal terminal, Request request) {
    return merge(
        terminal,
        new Folder(request.folder()),
        request.hardware(),
        request.checkpointEvery(),
        request.json());
  }

  private int merge(
      Terminal terminal,
      Folder out,
      HardwareOptions hardware,
      Optional<Double> interval,
      boolean json) {
    List<String> words = new Invocation(spec).words();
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
    command.hardware.replaceBy(hardware);
    command.noReport = noReport;
    ExperimentCommand.Prepared prepared = command.prepare();

    // A shard that finishes meanwhile is left out, so that the record stays true.
    try (Checkpoints checkpoints =
        Checkpoints.merge(
            checked.finishedFolders(),
            partial,
            folder.path(),
            interval.orElse(command.checkpointEvery),
            words)) {
      ExperimentMonitor monitor =
          new ExperimentMonitor(terminal, folder, () -> record.requireRoomIn(folder));
      monitor.record(MergeRecord.KEY, record.toJson());
      return command.execute(terminal, prepared, checkpoints, monitor, json);
    }
  }
}

package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Checkpoints;
import gridlock.internal.store.AtomicFile;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.FolderLock;
import gridlock.internal.store.Shards;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridlock merge}. */
@Command(
    description = "Join shards into the files of the whole run, sweep or escape.",
    footer = {"%nExample:", "  gridlock merge results/shard-0 results/shard-1 --out results/whole"})
public final class MergeCommand implements Action {
  @Spec CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description =
          "Shards' folders, in any order, or a folder that holds them as shard-0, shard-1 and so on.")
  List<Path> paths;

  @Mixin StoredCommand moved;
  @Mixin OutputOptions output;

  @Option(
      names = "--partial",
      order = 3,
      description = "Merge the finished shards, even if others are missing.")
  boolean partial;

  @Override
  public int run(Terminal terminal) {
    Folder folder = output.folder("merge");
    folder.requireNoResults(true);
    List<Path> shards = paths.stream().flatMap(path -> shardsIn(path).stream()).toList();
    // Mismatches are refused before a large graph is read.
    Shards checked = new Shards(shards, partial);
    checked.storedSettings(terminal::warn);
    ExperimentCommand command =
        StoredCommand.parse(
            checked.first(), spec, List.of("--shard", "--backend", "--device", "--threads"));
    ExperimentCommand.Prepared prepared = command.prepare();
    List<FolderLock> locks = new ArrayList<>();
    try (Checkpoints checkpoints = Checkpoints.merge(shards, partial)) {
      ExperimentMonitor monitor =
          new ExperimentMonitor(
              terminal, folder, () -> locks.add(folder.claim(true, terminal::warn)));
      return command.execute(terminal, prepared, checkpoints, monitor, output.json());
    } finally {
      locks.forEach(FolderLock::close);
    }
  }

  private static List<Path> shardsIn(Path path) {
    if (CheckpointFile.existsIn(path) || !Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      List<Path> inner =
          files
              .filter(
                  file ->
                      String.valueOf(file.getFileName()).matches("shard-\\d+")
                          && CheckpointFile.existsIn(file))
              .sorted()
              .toList();
      return inner.isEmpty() ? List.of(path) : inner;
    } catch (IOException e) {
      throw new BadInputException(path + " cannot be read: " + AtomicFile.reason(e), e);
    }
  }
}

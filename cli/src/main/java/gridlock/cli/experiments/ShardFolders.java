package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.internal.store.AtomicFile;
import gridlock.internal.store.CheckpointFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the folders that hold checkpoints. */
final class ShardFolders {
  private ShardFolders() {}

  /** Each path, or in its place the shard-0, shard-1 and so on that it holds. */
  static List<Path> in(List<Path> paths) {
    return paths.stream().flatMap(path -> shardsIn(path).stream()).toList();
  }

  private static List<Path> shardsIn(Path path) {
    if (!Files.isDirectory(path)) {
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

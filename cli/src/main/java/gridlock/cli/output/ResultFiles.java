package gridlock.cli.output;

import static java.util.Objects.requireNonNull;

import gridlock.BadInputException;
import gridlock.internal.store.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes a folder's result files all or not at all, any number of times.
 *
 * <p>The files are written to a staging folder and then renamed into place. {@code summary.json} is
 * the first to go and the last to come, so whatever lies beside it belongs to it. A list of the
 * files tells a later writer which ones it may remove: those, and none of the user's.
 */
record ResultFiles(Path folder) {
  private static final String STAGING = ".staging";
  private static final String LIST = ".results";

  /** Lists the old files and the new while they change places. */
  private static final String MOVING = ".results.moving";

  private static final String FORMAT = "results 1";

  /** A name that stays inside the folder. */
  private static final Pattern NAME = Pattern.compile("(\\w[^/]*/)?\\w[^/]*");

  /** The files of a write that was interrupted, which are nobody's results. */
  Set<String> leftovers() {
    return Files.exists(folder.resolve(Folder.SUMMARY)) ? Set.of() : listed(MOVING);
  }

  /**
   * Moves in the files that {@code writer} writes to the folder that it is given.
   *
   * @param replacing whether they take the place of the earlier results, or join them
   * @param last the file that vouches for the others
   */
  void write(boolean replacing, String last, Consumer<Path> writer) {
    FileErrors.attempt("write to " + folder, () -> stageAndMove(replacing, last, writer));
  }

  private void stageAndMove(boolean replacing, String last, Consumer<Path> writer)
      throws IOException {
    Path staging = folder.resolve(STAGING);
    Folder.deleteTree(staging);
    try {
      writer.accept(Files.createDirectories(staging));
      moveIn(staging, replacing, last);
    } finally {
      Folder.deleteTree(staging);
    }
  }

  private void moveIn(Path staging, boolean replacing, String last) throws IOException {
    List<String> fresh;
    try (Stream<Path> files = Files.walk(staging)) {
      fresh =
          files
              .filter(Files::isRegularFile)
              .map(file -> staging.relativize(file).toString())
              .sorted(Comparator.comparing(last::equals))
              .toList();
    }
    SortedSet<String> all = new TreeSet<>(fresh);
    all.addAll(listed(LIST));
    all.addAll(listed(MOVING));
    writeList(MOVING, all);
    Files.deleteIfExists(folder.resolve(last));
    if (replacing) {
      for (String name : all) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
    for (String name : fresh) {
      Path file = folder.resolve(name);
      Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
      if (name.equals(last)) {
        AtomicFile.syncFolder(folder);
      }
      Files.move(staging.resolve(name), file, StandardCopyOption.ATOMIC_MOVE);
    }
    if (replacing && all.retainAll(fresh)) {
      writeList(MOVING, all);
    }
    Files.move(folder.resolve(MOVING), folder.resolve(LIST), StandardCopyOption.ATOMIC_MOVE);
    AtomicFile.syncFolder(folder);
  }

  private void writeList(String list, Set<String> names) {
    new Folder(folder).write(list, FORMAT + "\n" + String.join("\n", names) + "\n");
  }

  private Set<String> listed(String list) {
    Path file = folder.resolve(list);
    if (!Files.exists(file)) {
      return Set.of();
    }
    List<String> lines = FileErrors.read(file.toString(), () -> Files.readAllLines(file));
    if (lines.indexOf(FORMAT) != 0 || !lines.stream().allMatch(NAME.asMatchPredicate())) {
      throw new BadInputException(file + " is damaged, or from a newer version of Gridlock");
    }
    return Set.copyOf(lines.subList(1, lines.size()));
  }
}

package gridlock.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import gridlock.BadInputException;
import gridlock.experiment.Recording;
import gridlock.internal.store.AtomicFile;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.FolderLock;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The folder that {@code --out} names. Every file arrives whole or not at all. */
public final class Folder {
  /** Written last of the data, so it marks a finished job. */
  public static final String SUMMARY = "summary.json";

  public static final String PAGE = "report.html";

  /** What any command may write. */
  private static final Pattern COMMON =
      Pattern.compile(
          "summary\\.json|report\\.html|plots|checkpoint(\\.previous)?\\.bin|state\\.bin|states\\.npy|shard-\\d+|(nodes|frames)\\.csv");

  private final Path path;
  private final List<String> own;
  private final Set<String> started = new HashSet<>();

  public Folder(Path path) {
    this(path, List.of());
  }

  private Folder(Path path, List<String> own) {
    this.path = path;
    this.own = own;
  }

  /** The same folder, for a command that may write these files beside the common ones. */
  public Folder holding(List<String> names) {
    return new Folder(path, names);
  }

  /** Whether the command may write that file, so that {@link #requireNoResults} guards it. */
  public boolean mayHold(String name) {
    return own.contains(name) || COMMON.matcher(name).matches();
  }

  /** A folder under results/ that does not exist yet. */
  public static Folder named(String command) {
    String stamp =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));

    // The process id keeps apart jobs that start in the same second.
    return new Folder(
        Path.of("results", command + "-" + stamp + "-" + ProcessHandle.current().pid()));
  }

  public Path path() {
    return path;
  }

  /**
   * Refuses a folder in which something could be overwritten. A merge may write beside its shards,
   * and looks at any checkpoint itself.
   */
  public void requireNoResults(boolean isMerge) {
    if (!Files.exists(path)) {
      return;
    }
    if (!Files.isDirectory(path)) {
      throw new BadInputException("--out " + path + " is a file, not a folder");
    }
    Set<String> leftovers =
        new ResultFiles(path)
            .leftovers().stream().map(name -> name.split("/", 2)[0]).collect(Collectors.toSet());
    try (Stream<Path> files = Files.list(path)) {
      Optional<String> found =
          files
              .map(file -> String.valueOf(file.getFileName()))
              .filter(name -> mayHold(name) && !(isMerge && name.matches("shard-.*|checkpoint.*")))
              .filter(name -> !leftovers.contains(name))
              .sorted()
              .findFirst();
      if (found.isPresent()) {
        boolean unfinished = CheckpointFile.existsIn(path) && !Files.exists(path.resolve(SUMMARY));
        throw new BadInputException(
            unfinished
                ? "--out %s holds an unfinished job; go on with: gridlock resume %s"
                    .formatted(path, Shell.quote(path.toString()))
                : "--out %s already holds results (%s); choose another folder"
                    .formatted(path, found.get()));
      }
    } catch (IOException e) {
      throw new BadInputException("--out " + path + " cannot be read: " + AtomicFile.reason(e), e);
    }
  }

  /** Takes the folder for a command that keeps no checkpoint. */
  public FolderLock claim(Consumer<String> warnings) {
    requireNoResults(false);
    FolderLock lock = FolderLock.take(path, warnings);
    try {
      requireNoResults(false);
    } catch (BadInputException e) {
      lock.close();
      throw e;
    }
    return lock;
  }

  /** Whether the folder holds a whole set of results. */
  public boolean hasResults() {
    return Files.exists(path.resolve(SUMMARY));
  }

  /**
   * Puts what {@code writer} writes, which includes the summary, in place of any earlier results
   * and their page. A failure or a kill leaves the old set, the new set, or no summary and files
   * that the next call clears away. The caller holds the lock, and has made sure that the earlier
   * results may go.
   */
  public void replaceResults(Consumer<Folder> writer) {
    FolderLock.requireNotLost(path);
    new ResultFiles(path).write(true, SUMMARY, staging -> writer.accept(new Folder(staging)));
  }

  /** As {@link #replaceResults}, for the page and plots that join the results. */
  public void addPage(Consumer<Folder> writer) {
    FolderLock.requireNotLost(path);
    new ResultFiles(path).write(false, PAGE, staging -> writer.accept(new Folder(staging)));
  }

  public void write(String name, String text) {
    AtomicFile.write(file(name), out -> out.write(text.getBytes(UTF_8)));
  }

  public void write(String name, Recording recording) {
    AtomicFile.write(file(name), out -> Npy.write(recording, out));
  }

  /** Writes nothing for a table with no rows. */
  public void write(String name, Table<?> table) {
    if (!table.isEmpty()) {
      AtomicFile.write(
          file(name),
          out -> {
            Writer text = new OutputStreamWriter(out, UTF_8);
            table.writeCsv(text, true);
            text.flush();
          });
    }
  }

  /** Adds rows to a file that others may be watching. The first call starts it afresh. */
  public void append(String name, Table<?> rows) throws IOException {
    FolderLock.requireNotLost(path);
    StringBuilder text = new StringBuilder();
    boolean first = !started.contains(name);
    rows.writeCsv(text, first);
    Files.writeString(
        file(name),
        text,
        StandardOpenOption.CREATE,
        first ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND);
    started.add(name);
  }

  /** Turns a finished job's checkpoint into the state that an extension starts from. */
  public void retireCheckpoint() {
    // One that could not be brought to the end must not replace the state of a smaller job.
    if (!CheckpointFile.existsIn(path)
        || !CheckpointFile.latest(path, _ -> {}).header().finished()) {
      return;
    }
    delete(CheckpointFile.PREVIOUS);
    try {
      if (Files.exists(path.resolve(CheckpointFile.NAME))) {
        Files.move(
            path.resolve(CheckpointFile.NAME),
            path.resolve(CheckpointFile.STATE),
            StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot rename " + path.resolve(CheckpointFile.NAME) + ": " + AtomicFile.reason(e), e);
    }
  }

  public void deleteCheckpoint() {
    delete(CheckpointFile.PREVIOUS);
    delete(CheckpointFile.NAME);
  }

  /** Removes a file or folder of Gridlock's own, if it is there. */
  public void delete(String name) {
    try {
      deleteTree(path.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot remove " + path.resolve(name) + ": " + AtomicFile.reason(e), e);
    }
  }

  /** Removes a folder of Gridlock's own with all that is in it, and follows no link. */
  public static void deleteTree(Path top) throws IOException {
    if (Files.exists(top, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> files = Files.walk(top)) {
        for (Path file : files.toList().reversed()) {
          Files.delete(file);
        }
      }
    }
  }

  private Path file(String name) {
    Path file = path.resolve(name);
    try {
      Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + AtomicFile.reason(e), e);
    }
    return file;
  }
}

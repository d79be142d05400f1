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
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder that {@code --out} names. Every file arrives whole or not at all. */
public record Folder(Path path, List<String> own) {
  /** Written last of the data, so it marks a finished job. */
  public static final String SUMMARY = "summary.json";

  public static final String PAGE = "report.html";

  /** What any command may write. */
  private static final Pattern COMMON =
      Pattern.compile(
          "summary\\.json|report\\.html|plots|checkpoint(\\.previous)?\\.bin|state\\.bin|states\\.npy|shard-\\d+|(nodes|frames)\\.csv");

  public Folder(Path path) {
    this(path, List.of());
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
    ZonedDateTime now = ZonedDateTime.now(ZoneId.systemDefault());
    String stamp = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).format(now);
    // The process id keeps apart jobs that start in the same second.
    return new Folder(
        Path.of("results", command + "-" + stamp + "-" + ProcessHandle.current().pid()));
  }

  /** Each path, or in its place the shard-0, shard-1 and so on with checkpoints that it holds. */
  public static List<Path> shardsIn(List<Path> paths) {
    List<Path> folders = new ArrayList<>();
    for (Path path : paths) {
      List<Path> inner =
          FileErrors.read(path.toString(), () -> namesIn(path)).stream()
              .filter(name -> name.matches("shard-\\d+"))
              .map(path::resolve)
              .filter(CheckpointFile::existsIn)
              .toList();
      folders.addAll(inner.isEmpty() ? List.of(path) : inner);
    }
    return folders;
  }

  /**
   * Refuses a folder in which something could be overwritten. A merge may write beside its shards,
   * and looks at any checkpoint itself.
   */
  public void requireNoResults(boolean isMerge) {
    String option = "--out " + path;
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new BadInputException(option + " is a file, not a folder");
    }
    List<String> leftovers =
        new ResultFiles(path).leftovers().stream().map(name -> name.split("/", 2)[0]).toList();
    for (String name : FileErrors.read(option, () -> namesIn(path))) {
      boolean ignored =
          leftovers.contains(name) || (isMerge && name.matches("shard-.*|checkpoint.*"));
      if (mayHold(name) && !ignored) {
        throw new BadInputException(
            CheckpointFile.existsIn(path) && !hasResults()
                ? option + " holds an unfinished job; go on with: " + resumeCommand()
                : option + " already holds results (" + name + "); choose another folder");
      }
    }
  }

  /** What to type to go on from its checkpoint. */
  public String resumeCommand() {
    return "gridlock resume " + Shell.quote(path.toString());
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

  /** Adds rows to a file that others may be watching. The first rows start it afresh. */
  public void append(String name, Table<?> rows, boolean first) throws IOException {
    FolderLock.requireNotLost(path);

    OpenOption mode = first ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND;
    StringBuilder text = new StringBuilder();
    rows.writeCsv(text, first);
    // A deleted folder that came back without its lease would look like another job's.
    Files.writeString(path.resolve(name), text, StandardOpenOption.CREATE, mode);
  }

  /** Turns a finished job's checkpoint into the state that an extension starts from. */
  public void retireCheckpoint() {
    // One that could not be brought to the end must not replace the state of a smaller job.
    if (!CheckpointFile.existsIn(path)
        || !CheckpointFile.latest(path, _ -> {}).header().finished()) {
      return;
    }
    delete(CheckpointFile.PREVIOUS);
    Path last = path.resolve(CheckpointFile.NAME);
    Path state = path.resolve(CheckpointFile.STATE);
    if (Files.exists(last)) {
      FileErrors.attempt(
          "rename " + last, () -> Files.move(last, state, StandardCopyOption.ATOMIC_MOVE));
    }
  }

  public void deleteCheckpoint() {
    delete(CheckpointFile.PREVIOUS);
    delete(CheckpointFile.NAME);
  }

  /** Removes a file or folder of Gridlock's own, if it is there. */
  public void delete(String name) {
    FileErrors.attempt("remove " + path.resolve(name), () -> deleteTree(path.resolve(name)));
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
    Path parent = requireNonNull(file.toAbsolutePath().getParent());
    FileErrors.attempt("write " + file, () -> Files.createDirectories(parent));
    return file;
  }

  /** In order; none for what is no folder. */
  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    }
  }
}

package gridlock.cli.outcome;

import gridlock.cli.output.Folder;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.report.Report;
import gridlock.cli.report.TheoryKind;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Recording;
import gridlock.internal.kernels.device.Devices;
import gridlock.internal.store.FolderLock;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What a command found, in each of the forms in which it is delivered. */
public final class Outcome {
  /** The keys of summary.json that follow the settings. */
  public final Map<String, Object> summary = new LinkedHashMap<>();

  /** CSV files by name. */
  public final Map<String, Table<?>> files = new LinkedHashMap<>();

  /** What standard output gets, without {@code --json}. */
  public final List<Table<?>> printed = new ArrayList<>();

  /** Builds the page, once the data is safe. */
  public Optional<Supplier<Report>> page = Optional.empty();

  /** The exit status. */
  public int status;

  private Optional<Recording> states = Optional.empty();

  /** Adds states.npy, and the times of its frames. */
  public void add(Recording recording) {
    states = Optional.of(recording);
    int frames = recording.frames();
    files.put(
        "frames.csv",
        Table.counting(recording.replicas() * frames)
            .with("replica", row -> row / frames)
            .with("frame", row -> row % frames)
            .with("time", row -> recording.time(row / frames, row % frames)));
  }

  /** Says what the theories assume, at once and in the summary. */
  public void assume(List<TheoryKind> theories, Consumer<String> notes) {
    List<String> assumptions = theories.stream().distinct().map(TheoryKind::assumes).toList();
    assumptions.forEach(notes);
    summary.put("assumes", String.join(" ", assumptions));
  }

  public void deliver(
      Terminal terminal, Invocation invocation, Optional<Folder> folder, boolean json) {
    terminal.endProgress();
    if (folder.isPresent() && !files.keySet().stream().allMatch(folder.get()::mayHold)) {
      throw new IllegalStateException("the command has not declared all of " + files.keySet());
    }
    Map<String, Object> whole = invocation.summary();
    whole.putAll(summary);
    whole.put("warnings", terminal.warnings());
    String text = Json.of(whole);
    try {
      folder.ifPresent(out -> out.replaceResults(staging -> write(staging, text)));
    } finally {
      // With the disk full, this is all that the user gets.
      if (json) {
        terminal.out().print(text);
      } else {
        print(terminal.out());
      }
      terminal.out().flush();
    }
    if (folder.isPresent()) {
      Path path = folder.get().path();
      boolean written = page.isPresent() && writePage(terminal, invocation, folder.get(), whole);
      terminal.note(
          "wrote " + (written ? path.resolve(Folder.PAGE) + " and the data beside it" : path));
    }
  }

  /** As {@link #deliver}, for a command that takes no time and writes files only where told to. */
  public void deliverIfAsked(
      Terminal terminal, Invocation invocation, Optional<Folder> folder, boolean json) {
    try (FolderLock _ = folder.map(out -> out.claim(terminal::warn)).orElse(null)) {
      deliver(terminal, invocation, folder, json);
    }
  }

  /** Prints what a stopped command has so far, and leaves a page that says so, but no summary. */
  public void deliverUnfinished(Terminal terminal, Folder folder, String done, boolean json) {
    terminal.endProgress();
    if (!json) {
      printed.removeIf(Table::isEmpty);
      print(terminal.out());
    }
    String notice = "Unfinished: " + done + " parts are done. Go on with gridlock resume.";
    page.ifPresent(report -> report.get().notice(notice).write(folder, terminal::warn));
  }

  private void write(Folder folder, String summaryText) {
    files.forEach(folder::write);
    states.ifPresent(recording -> folder.write("states.npy", recording));
    folder.write(Folder.SUMMARY, summaryText);
  }

  private void print(PrintWriter out) {
    for (int k = 0; k < printed.size(); k++) {
      out.print(k == 0 ? "" : "\n");
      printed.get(k).print(out);
    }
  }

  private boolean writePage(
      Terminal terminal, Invocation invocation, Folder folder, Map<String, Object> whole) {
    try {
      Report report = page.orElseThrow().get();
      invocation.describe(report, whole);
      folder.addPage(staging -> report.write(staging, terminal::warn));
      return true;
    } catch (RuntimeException | OutOfMemoryError e) {
      terminal.warn("the data is written, but no report: " + Devices.cause(e));
      return false;
    }
  }
}

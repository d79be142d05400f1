package gridlock.cli.experiments;

import static java.util.Objects.requireNonNull;

import gridlock.cli.output.Columns;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.terminal.Terminal;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.job.Job;
import gridlock.internal.job.Phase;
import gridlock.internal.store.AtomicFile;
import gridlock.internal.store.Build;
import gridlock.internal.work.DeviceChoice;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows the progress of one experiment on the terminal, and keeps its set-up and timing for
 * summary.json.
 */
public final class ExperimentMonitor implements Job.WaitsForRoom {
  private final Terminal terminal;
  private final Folder folder;
  private final Runnable atStart;
  private final Map<String, Object> recorded = new LinkedHashMap<>();
  private Consumer<Graph> graphCheck = _ -> {};
  private @Nullable Setup setup;
  private boolean pilotsOnly;
  private boolean pastPilots;
  private Timing timing = new Timing(0, 0);

  /**
   * {@code atStart} runs once the settings have passed their checks, before anything is written.
   */
  public ExperimentMonitor(Terminal terminal, Folder folder, Runnable atStart) {
    this.terminal = terminal;
    this.folder = folder;
    this.atStart = atStart;
  }

  Folder folder() {
    return folder;
  }

  boolean isMerge() {
    return requireNonNull(setup).threads() == 0;
  }

  Graph graph() {
    return requireNonNull(setup).graph();
  }

  List<String> warnings() {
    return terminal.warnings();
  }

  /** Runs that check on the first graph, before any work is done. */
  void checkGraph(Consumer<Graph> check) {
    graphCheck = check;
  }

  ExperimentMonitor stoppingAfterPilots(boolean stops) {
    pilotsOnly = stops;
    return this;
  }

  /** Whether the job has got to the end that {@link #stoppingAfterPilots} set. */
  boolean hasDonePilots() {
    return pilotsOnly && pastPilots;
  }

  /** Adds a key to summary.json. */
  void record(String key, Object value) {
    recorded.put(key, value);
  }

  /** Adds finished rows to a file. The checkpoint has them too, so a failure only warns. */
  void append(String name, Table<?> rows) {
    // Earlier results stay whole until they are replaced, and a merge has nothing to watch.
    if (folder.hasResults() || isMerge()) {
      return;
    }
    try {
      folder.append(name, rows);
    } catch (IOException e) {
      warn("cannot add to " + folder.path().resolve(name) + ": " + AtomicFile.reason(e));
    }
  }

  Map<String, Object> settings() {
    Setup known = requireNonNull(setup);
    Map<String, Object> settings =
        Json.object(
            "build", Build.CURRENT,
            "dt", known.dt(),
            "backend", known.backend(),
            "hardware", known.hardware(),
            "threads", known.threads(),
            "graph", Columns.graph(known.graph()));
    settings.putAll(recorded);
    return settings;
  }

  Map<String, Object> timing() {
    return Json.object(
        "seconds", timing.seconds(),
        "node_time", timing.nodeTime(),
        "node_time_per_second", timing.nodeTime() / timing.seconds());
  }

  @Override
  public void started(Setup chosen) {
    graphCheck.accept(chosen.graph());
    atStart.run();
    setup = chosen;
    terminal.guard();
    terminal.describe(chosen.graph());
    if (chosen.threads() > 0) {
      String workers =
          chosen.threads()
              + (DeviceChoice.named(chosen.backend()).isPresent() ? " device" : " thread")
              + (chosen.threads() == 1 ? "" : "s");
      terminal.note(
          "%s back end (%s), %s, dt %s, seed %s"
              .formatted(
                  chosen.backend(),
                  chosen.hardware(),
                  workers,
                  Require.show(chosen.dt(), 6),
                  chosen.seed()));
    }
  }

  @Override
  public void entered(Phase phase) {
    pastPilots = phase != Phase.PILOT;
    terminal.endProgress();
    if (phase != Phase.SIMULATE) {
      terminal.note(
          phase == Phase.PILOT
              ? "finding the warm-up by pilot runs"
              : "running the recorded replicas again");
    }
  }

  @Override
  public void progress(double fraction) {
    terminal.progress(fraction);
  }

  @Override
  public void warn(String message) {
    terminal.warn(message);
  }

  @Override
  public void note(String message) {
    terminal.note(message);
  }

  @Override
  public boolean shouldStop() {
    return hasDonePilots() || terminal.shouldStop();
  }

  @Override
  public void finished(Timing total) {
    timing = total;
  }
}

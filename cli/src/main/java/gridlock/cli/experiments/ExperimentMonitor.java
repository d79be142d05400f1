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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows the progress of one experiment on the terminal, and keeps its set-up and timing for
 * summary.json.
 */
public final class ExperimentMonitor implements Job.WaitsForRoom {
  final Terminal terminal;

  /** Further keys for summary.json. */
  final Map<String, Object> keys = new LinkedHashMap<>();

  private final Folder folder;
  final boolean pilotsOnly;
  private final Set<String> begun = new HashSet<>();
  private Consumer<Graph> checks = _ -> {};
  private @Nullable Setup setup;
  private boolean pastPilots;
  private Timing timing = new Timing(0, 0);

  /** With {@code pilotsOnly}, it stops the job at the end of its pilots. */
  public ExperimentMonitor(Terminal terminal, Folder folder, boolean pilotsOnly) {
    this.terminal = terminal;
    this.folder = folder;
    this.pilotsOnly = pilotsOnly;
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

  /** Adds a check, which gets the first graph once the settings are sound and before any write. */
  void beforeStart(Consumer<Graph> check) {
    checks = checks.andThen(check);
  }

  boolean hasDonePilots() {
    return pilotsOnly && pastPilots;
  }

  /** Adds finished rows to a file. The checkpoint has them too, so a failure only warns. */
  void append(String name, Table<?> rows) {
    // Earlier results stay whole until they are replaced, and a merge has nothing to watch.
    if (folder.hasResults() || isMerge()) {
      return;
    }
    try {
      folder.append(name, rows, !begun.contains(name));
      begun.add(name);
    } catch (IOException e) {
      warn("cannot add to " + folder.path().resolve(name) + ": " + AtomicFile.reason(e));
    }
  }

  /** Puts the set-up before a summary's own keys, and the timing after them. */
  void addTo(Map<String, Object> summary) {
    Setup known = requireNonNull(setup);
    Map<String, Object> own = new LinkedHashMap<>(summary);
    summary.clear();
    summary.put("build", Build.CURRENT);
    summary.put("dt", known.dt());
    summary.put("backend", known.backend());
    summary.put("hardware", known.hardware());
    summary.put("threads", known.threads());
    summary.put("graph", Columns.graph(known.graph()));
    summary.putAll(keys);
    summary.putAll(own);
    summary.put(
        "timing",
        Json.object(
            "seconds", timing.seconds(),
            "node_time", timing.nodeTime(),
            "node_time_per_second", timing.nodeTime() / timing.seconds()));
  }

  @Override
  public void started(Setup chosen) {
    checks.accept(chosen.graph());
    setup = chosen;
    terminal.guard();
    terminal.describe(chosen.graph());
    if (chosen.threads() > 0) {
      String worker = DeviceChoice.named(chosen.backend()).isPresent() ? " device" : " thread";
      String workers = chosen.threads() + worker + (chosen.threads() == 1 ? "" : "s");
      String dt = Require.show(chosen.dt(), 6);
      terminal.note(
          "%s back end (%s), %s, dt %s, seed %s"
              .formatted(chosen.backend(), chosen.hardware(), workers, dt, chosen.seed()));
    }
  }

  @Override
  public void entered(Phase phase) {
    pastPilots = phase != Phase.PILOT;
    terminal.endProgress();
    if (phase == Phase.PILOT) {
      terminal.note("finding the warm-up by pilot runs");
    } else if (phase == Phase.RECORD) {
      terminal.note("running the recorded replicas again");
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

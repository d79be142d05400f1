package gridlock.cli.options;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import gridlock.BadInputException;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.recording.RecordingSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which replicas are recorded over time. */
public final class RecordOptions {
  private static final double DEFAULT_MEGABYTES = 100;

  @Option(
      names = "--record",
      order = 26,
      paramLabel = "N",
      description = "Write the first N replicas' queues over time as states.npy.")
  private @Nullable Integer replicas;

  @Option(
      names = "--record-size",
      order = 27,
      paramLabel = "MB",
      description =
          "The most that states.npy may take (default 100); past that it has fewer frames.")
  private @Nullable Double megabytes;

  public Simulation apply(Simulation simulation) {
    if (replicas == null) {
      if (megabytes != null) {
        throw new BadInputException("--record-size goes with --record");
      }
      return simulation;
    }
    megabytes = requireNonNullElse(megabytes, DEFAULT_MEGABYTES);
    return simulation.withRecording(replicas, megabytes);
  }

  /** Refuses a recording that the folder's disk has no room for. Call after {@link #apply}. */
  public void requireRoom(Graph graph, Path folder) {
    if (replicas != null && megabytes != null) {
      double bytes = new RecordingSettings(replicas, 1e6 * megabytes).size(graph);
      Path existing = folder.toAbsolutePath();
      while (!Files.exists(existing)) {
        existing = requireNonNull(existing.getParent());
      }
      long free = existing.toFile().getUsableSpace();
      if (bytes > free) {
        throw new BadInputException(
            "--record %s takes %s MB, and the disk has %s MB free; lower it or --record-size"
                .formatted(replicas, Require.show(bytes / 1e6, 3), Require.show(free / 1e6, 3)));
      }
    }
  }
}

package gridlock.internal.recording;

import gridlock.BadInputException;
import gridlock.graph.Graph;
import gridlock.internal.Memory;
import gridlock.internal.Require;
import gridlock.internal.work.Plan;

/**
 * How much to record.
 *
 * @param replicas how many of the first; 0 for no recording
 * @param bytes the most that their queues may take, as 32-bit integers
 */
public record RecordingSettings(int replicas, double bytes) {
  /** No recording. */
  public static final RecordingSettings NONE = new RecordingSettings(0, 0);

  private static final int MOST_FRAMES = 101;

  /** Refuses what cannot be recorded, before any work is done. */
  public void check(Plan plan, Graph graph, int mostReplicas) {
    int most = Math.min(mostReplicas, plan.firstOn(1));
    if (replicas > most) {
      throw new BadInputException(
          "--record %s is too many; this job can record its first %s replicas"
              .formatted(replicas, most));
    }
    if (replicas > 0 && frames(graph) < 2) {
      throw new BadInputException(
          "--record %s needs a --record-size of at least %s MB on this graph, for a first and a last state"
              .formatted(replicas, Require.show(Math.ceil(2 * frameBytes(graph) / 1e4) / 100)));
    }
    Memory.require("--record " + replicas, size(graph));
  }

  /** A shard leaves the recording to the merge. */
  public boolean applies(Plan plan) {
    return replicas > 0 && plan.shard().count() == 1;
  }

  public int frames(Graph graph) {
    return (int) Math.min(MOST_FRAMES, bytes / frameBytes(graph));
  }

  /** The bytes of all frames. */
  public double size(Graph graph) {
    return replicas == 0 ? 0 : frames(graph) * frameBytes(graph);
  }

  private double frameBytes(Graph graph) {
    return (double) Integer.BYTES * replicas * graph.nodes();
  }
}

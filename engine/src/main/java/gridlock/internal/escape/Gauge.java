package gridlock.internal.escape;

import gridlock.experiment.Escape;
import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.Program;
import gridlock.internal.store.Decoder;
import java.util.Arrays;
import java.util.List;

/** A coordinate of splitting, as the depth of a {@link Goal}. */
final class Gauge {
  /** As a share of the threshold. Measured on lattices, where a nucleus starts well below it. */
  private static final double CLUSTER_DEPTH = 0.2;

  private static final double DEPTH_STEP = 0.1;

  private final Course course;
  private final Escape.Coordinate coordinate;
  private final double threshold;

  Gauge(Course course, Escape.Coordinate coordinate) {
    this.course = course;
    this.coordinate = coordinate;
    threshold =
        EscapeExperiment.meanThreshold(course.model().on(course.compiler().first(course.source())));
  }

  boolean isLinked() {
    return coordinate == Escape.Coordinate.CLUSTER;
  }

  int usualDepth() {
    return switch (coordinate) {
      case CLUSTER -> (int) Math.ceil(CLUSTER_DEPTH * threshold);
      case EXCESS -> 0;
      case TOTAL -> Goal.ALL_PARTICLES;
    };
  }

  /** A depth at which more particles count; the same if all do. */
  int deeper(int depth) {
    return depth >= threshold
        ? depth
        : (int) Math.ceil(Math.min(threshold, depth + DEPTH_STEP * threshold));
  }

  /** The scores that a batch would give these states. */
  long[] sortedScores(List<Stage.State> states, int depth) {
    Program program = course.compile(0).program();
    int[] ends = program.edgeEnds();
    int[] thresholds = program.thresholds();
    int[] own = new int[program.nodes()];
    long[] scores = new long[states.size()];
    for (int k = 0; k < scores.length; k++) {
      Decoder queues = new Decoder(states.get(k).queues());
      Arrays.setAll(own, _ -> queues.getInt());
      for (int at = 0; isLinked() && at < ends.length; at += 2) {
        scores[k] +=
            Goal.linkScore(
                own[ends[at]],
                thresholds[ends[at]],
                own[ends[at + 1]],
                thresholds[ends[at + 1]],
                depth);
      }
      for (int node = 0; !isLinked() && node < own.length; node++) {
        scores[k] += Goal.score(own[node], thresholds[node], depth);
      }
    }
    Arrays.sort(scores);
    return scores;
  }
}

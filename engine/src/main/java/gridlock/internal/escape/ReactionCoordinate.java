package gridlock.internal.escape;

import gridlock.experiment.Estimate;
import gridlock.internal.kernels.Goal;
import gridlock.internal.kernels.Program;
import gridlock.internal.store.Decoder;
import gridlock.internal.tally.Grouping;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The order parameter along which forward flux sampling places its interfaces, expressed as the
 * depth of a {@link Goal}.
 */
public final class ReactionCoordinate {
  /** The public API's {@code Escape.Coordinate}, whose names checkpoints store. */
  public enum Kind {
    CLUSTER,
    EXCESS,
    TOTAL
  }

  /** As a share of the threshold. Measured on lattices, where a nucleus starts well below it. */
  private static final double CLUSTER_DEPTH = 0.2;

  private static final double DEPTH_STEP = 0.1;

  private final EscapeCase escapeCase;
  private final Kind coordinate;
  private final double threshold;

  ReactionCoordinate(EscapeCase escapeCase, Kind coordinate) {
    this.escapeCase = escapeCase;
    this.coordinate = coordinate;
    threshold = EscapeExperiment.meanThreshold(escapeCase.network());
  }

  boolean isLinked() {
    return coordinate == Kind.CLUSTER;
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

  /**
   * Whether the later states hold more particles than the earlier, by that many standard errors.
   */
  boolean hasFilled(
      List<ForwardFluxStage.State> earlier, List<ForwardFluxStage.State> later, double errors) {
    Estimate before = meanParticles(earlier);
    Estimate after = meanParticles(later);
    return after.mean() - before.mean() > errors * Math.hypot(before.stderr(), after.stderr());
  }

  private Estimate meanParticles(List<ForwardFluxStage.State> states) {
    int nodes = escapeCase.graph().nodes();
    return Grouping.ofIndependent(
        states.stream()
            .map(state -> new Decoder(state.queues()))
            .mapToDouble(in -> (double) LongStream.generate(in::get).limit(nodes).sum())
            .toArray());
  }

  /** The scores that a batch would give these states. */
  long[] sortedScores(List<ForwardFluxStage.State> states, int depth) {
    Program program = escapeCase.compile(0).program();
    int[] ends = program.edgeEnds();
    int[] thresholds = program.thresholds();
    int[] own = new int[program.nodes()];
    long[] scores = new long[states.size()];
    for (int k = 0; k < scores.length; k++) {
      Decoder queues = new Decoder(states.get(k).queues());
      Arrays.setAll(own, _ -> queues.getInt());
      for (int at = 0; isLinked() && at < ends.length; at += 2) {
        int one = ends[at];
        int other = ends[at + 1];
        scores[k] +=
            Goal.linkScore(own[one], thresholds[one], own[other], thresholds[other], depth);
      }
      for (int node = 0; !isLinked() && node < own.length; node++) {
        scores[k] += Goal.score(own[node], thresholds[node], depth);
      }
    }
    Arrays.sort(scores);
    return scores;
  }
}

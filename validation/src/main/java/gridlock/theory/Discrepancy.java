package gridlock.theory;

import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.work.Schemes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.statistics.distribution.TDistribution;

/** Compares a run with an exact stationary state. See {@link Theory#discrepancy}. */
final class Discrepancy {
  /** How often a settled run is said to differ. */
  private static final double FALSE_ALARMS = 1e-3;

  /** A difference below this share is not worth a word, however certain. */
  private static final double SMALL = 0.005;

  private record Comparison(String what, Estimate found, double exact) {
    /**
     * A low mean of a skewed quantity comes with a low error, so that is scaled up to the exact
     * value.
     */
    double errors() {
      double error = found.stderr() * Math.max(1, exact / found.mean());
      double difference = Math.abs(found.mean() - exact);
      return error > 0 && difference > SMALL * exact ? difference / error : 0;
    }
  }

  private Discrepancy() {}

  static Optional<String> of(Graph graph, Prediction exact, RunResult run) {
    if (run.replicas() < 2) {
      return Optional.empty();
    }
    List<Comparison> all =
        List.of(
            new Comparison("the density", run.density(), exact.density()),
            new Comparison("the share of empty nodes", run.empty(), exact.empty()),
            new Comparison("the flux", run.flux(), exact.flux()));
    TDistribution student =
        TDistribution.of(Math.min(run.replicas() - 1, Math.max(20, run.replicas() / 32)));
    double overall = student.inverseSurvivalProbability(FALSE_ALARMS / 4 / all.size());
    double byNode = student.inverseSurvivalProbability(FALSE_ALARMS / 4 / graph.nodes());
    boolean stepError =
        run.details().scheme().filter(scheme -> Schemes.of(scheme).hasStepError()).isPresent();
    String advice =
        stepError
            ? "the cause is the scheme's step, or too short a --warmup"
            : "raise --warmup, or give --warmup auto";
    List<Comparison> far = new ArrayList<>();
    for (int node = 0; node < Math.min(run.nodes().size(), exact.nodes().size()); node++) {
      Estimate found = run.nodes().get(node).length();
      double length = exact.nodes().get(node).length().mean();
      if (new Comparison("", found, length).errors() > byNode) {
        far.add(new Comparison("the queue of node " + graph.label(node), found, length));
      }
    }
    return far.stream()
        .max(Comparator.comparingDouble(Comparison::errors))
        .or(() -> all.stream().filter(one -> one.errors() > overall).findFirst())
        .map(one -> one.what() + " is " + one.found() + ", not " + Require.show(one.exact(), 4))
        .map(how -> "far from the exact stationary state (" + exact.theory() + "): " + how)
        .map(finding -> finding + "; " + advice);
  }
}

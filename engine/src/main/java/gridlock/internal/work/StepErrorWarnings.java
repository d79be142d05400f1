package gridlock.internal.work;

import gridlock.experiment.Scheme;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.model.Network;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says where the steps of a scheme can make a result wrong by more than its error bar shows. */
public final class StepErrorWarnings {
  /** At this share of the largest dt, the worst case in docs/model.md is within 1%. */
  private static final double SHORT_STEP = 0.1;

  private static final double LATE = 0.005;

  /**
   * Siegmund's constant: seen at intervals, a walk overshoots by this many of its steps'
   * deviations.
   */
  private static final double OVERSHOOT = 0.5826;

  private StepErrorWarnings() {}

  /** What holds for every result of the scheme. */
  public static Optional<String> ofScheme(Scheme scheme) {
    return scheme == Scheme.SYNCHRONOUS
        ? Optional.of(
            "the synchronous scheme is not the continuous-time process, and differs from it widely unless dt is small")
        : Optional.empty();
  }

  /**
   * The pairwise scheme keeps a state with no net flow along any edge: that of the conserved model,
   * or of like nodes with like edges. Elsewhere its error is of first order in dt.
   */
  public static Optional<String> ofState(Scheme scheme, Network network, double dt) {
    Graph graph = network.graph();
    if (scheme != Scheme.PAIRWISE
        || network.model().isConserved()
        || dt <= SHORT_STEP * TimeScales.of(network, scheme).unit()) {
      return Optional.empty();
    }
    boolean uneven = !network.model().nodeParameters().isEmpty();
    if (!uneven
        && !graph.weighted()
        && (long) graph.maxDegree() * graph.nodes() == 2L * graph.edges()) {
      return Optional.empty();
    }
    return Optional.of(
        "--scheme pairwise has an error from its step that the error bars leave out: "
            + (uneven
                ? "where nodes have their own rates, it can be 50% of the density, or fake a congestion"
                : "where degrees or weights differ, single nodes can be 30% off")
            + "; --scheme shared-clock has none");
  }

  /**
   * A scheme that looks at the particles only at intervals misses short visits to the level. That
   * costs little if the network is jammed there and fills quickly.
   */
  public static Optional<String> ofLevel(
      Scheme scheme, Network network, double level, double interval, double lifetime) {
    if (Schemes.stepping(scheme).sharesClocks()) {
      return Optional.empty();
    }
    ParticleBalance balance = ParticleBalance.of(network);
    double created = balance.created();
    double absorbed = balance.absorbedInJam();
    double thresholds =
        IntStream.range(0, network.graph().nodes()).mapToDouble(network::threshold).sum();
    boolean fills = created > absorbed && level * network.graph().nodes() > thresholds;
    double late = OVERSHOOT * Math.sqrt((created + absorbed) * interval) / (created - absorbed);
    return Double.isNaN(lifetime) || (fills && Math.max(late, interval / 2) < LATE * lifetime)
        ? Optional.empty()
        : Optional.of(
            "this scheme looks at the level only every %s in time and misses shorter visits, so the lifetime may be too long; --scheme shared-clock sees each"
                .formatted(Require.show(interval, 3)));
  }
}

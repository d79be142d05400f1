package gridlock.theory;

import gridlock.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The ensemble mean field's transitions in the plane of eta and p.
 *
 * @param pc0 below this p every node is free
 * @param a from here up in eta, rho jumps
 * @param b from here, the jump down lands in the free phase
 * @param c from here, the jump up starts in the free phase
 */
public record PhaseDiagram(double pc0, List<Lines> lines, Corner a, Corner b, Corner c) {
  private static final int SCAN = 20;
  private static final int BISECTIONS = 16;

  /**
   * The transitions at one eta.
   *
   * @param pc congestion appears, going up in p
   * @param p2 the jump down; NaN if there is none
   * @param p3 the jump up; NaN if there is none
   * @param pc1 from here up, the state in which every node is congested exists
   */
  public record Lines(double eta, double pc, double p2, double p3, double pc1) {}

  /** Where lines meet; NaN if they do not. */
  public record Corner(double eta, double p) {}

  /** In the limit of a large threshold, as in the paper. The model's p and eta play no part. */
  public static PhaseDiagram unbounded(Degrees degrees, Model model, List<Double> etas) {
    return of(degrees, model, etas, at -> MeanField.unbounded(degrees, at));
  }

  /** At the model's threshold. */
  public static PhaseDiagram of(Degrees degrees, Model model, List<Double> etas) {
    return of(degrees, model, etas, at -> MeanField.of(degrees, at));
  }

  private static PhaseDiagram of(
      Degrees degrees, Model model, List<Double> etas, Function<Model, MeanField> theory) {
    etas.forEach(model::withEta);
    Map<Double, Lines> known = new HashMap<>();
    Function<Double, Lines> lines =
        eta -> known.computeIfAbsent(eta, _ -> theory.apply(model.withEta(eta)).lines());
    double mu = model.mu();
    return new PhaseDiagram(
        model.rate() * mu / (mu + (1 - mu) * degrees.max() / degrees.mean()),
        etas.stream().map(lines).toList(),
        corner(lines, at -> at.p3() > 0, Lines::p3),
        corner(lines, at -> at.p2() <= at.pc(), Lines::pc),
        corner(lines, at -> at.p3() <= at.pc() * (1 + 1e-9), Lines::pc));
  }

  /** The eta from which the condition holds all the way to 1. */
  private static Corner corner(
      Function<Double, Lines> lines, Predicate<Lines> holds, ToDoubleFunction<Lines> p) {
    int step = SCAN;
    while (step >= 0 && holds.test(lines.apply((double) step / SCAN))) {
      step--;
    }
    if (step == SCAN) {
      return new Corner(Double.NaN, Double.NaN);
    }
    double low = (double) Math.max(0, step) / SCAN;
    double high = (double) (step + 1) / SCAN;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (holds.test(lines.apply(middle))) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return new Corner(high, p.applyAsDouble(lines.apply(high)));
  }
}

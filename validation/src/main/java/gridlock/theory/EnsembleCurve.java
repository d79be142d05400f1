package gridlock.theory;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/**
 * All solutions of the ensemble equations, as one curve.
 *
 * <p>Its parameter s is the load of a node of mean degree. Given s, the balance of particles fixes
 * how much of it is the node's own, and p follows. So no branch can be missed, and the curve is
 * stable where p rises with s.
 */
final class EnsembleCurve {
  private static final int POINTS = 1200;
  private static final int MAX_EVALUATIONS = 1000;

  /** With eta = 1 the curve never reaches the jam; here its p is all but 0. */
  private static final double LONGEST = 1e7;

  /** The places at which the curve is sampled, in order, with its turning points. */
  final NavigableMap<Double, EnsembleState> samples = new TreeMap<>();

  /** The turning points: a maximum of p, then a minimum, and so on. */
  final List<Double> turns = new ArrayList<>();

  /** Where the last node congests. */
  final double end;

  private final Degrees degrees;
  private final double mu;
  private final double eta;
  private final OptionalInt threshold;
  private final double meanDegree;

  EnsembleCurve(Degrees degrees, double mu, double eta, OptionalInt threshold) {
    this.degrees = degrees;
    this.mu = mu;
    this.eta = eta;
    this.threshold = threshold;
    meanDegree = degrees.mean();
    end = eta == 1 ? LONGEST : 1 - (1 - mu) * degrees.min() / meanDegree + (1 - mu) / (1 - eta);
    double start = 0.1 * meanDegree / degrees.max() / (threshold.isPresent() ? 10 : 1);
    double[] places = new double[POINTS + 2];
    // One place past the end, where a regular graph's curve turns.
    Arrays.setAll(places, k -> start * Math.pow(end / start, (double) k / POINTS));
    Arrays.stream(places).forEach(place -> samples.put(place, at(place)));
    for (int k = 1; k <= POINTS; k++) {
      double here = sampled(places[k]).p();
      double next = sampled(places[k + 1]).p();
      boolean rising = turns.size() % 2 == 0;
      if (rising ? next < here * (1 - 1e-12) : next > here * (1 + 1e-12)) {
        double turn = turn(places[k - 1], places[k + 1], rising);
        turns.add(turn);
        samples.put(turn, at(turn));
      }
    }
  }

  EnsembleState at(double place) {
    UnivariateFunction surplus =
        own -> {
          EnsembleState state = state(place, own);
          return own - mu * state.busy - state.excess;
        };
    return state(place, root(surplus, 0, place));
  }

  EnsembleState sampled(double place) {
    return requireNonNull(samples.get(place));
  }

  /** The places of all solutions at that p, in order. With eta = 1 the jam is not among them. */
  List<Double> solutions(double p) {
    List<Double> bounds = new ArrayList<>(List.of(0.0));
    bounds.addAll(turns);
    bounds.add(eta == 1 ? samples.lastKey() : 2 * (end + p / (1 - eta)));
    List<Double> places = new ArrayList<>();
    for (int k = 0; k + 1 < bounds.size(); k++) {
      double from = at(bounds.get(k)).p() - p;
      double to = at(bounds.get(k + 1)).p() - p;
      if (from * to <= 0 && (k == 0 || from != 0)) {
        places.add(root(place -> at(place).p() - p, bounds.get(k), bounds.get(k + 1)));
      }
    }
    return places;
  }

  /** How many turning points lie before a place. The curve is stable where that is even. */
  int branch(double place) {
    return (int) turns.stream().filter(turn -> turn < place).count();
  }

  /** Where the nodes of the largest degree congest. */
  double onset() {
    UnivariateFunction margin =
        place -> {
          EnsembleState state = at(place);
          return state.own + (1 - eta) * state.passing * degrees.max() - 1;
        };
    return eta == 1 ? end : root(margin, 0, 2 * end);
  }

  private EnsembleState state(double place, double own) {
    return new EnsembleState(degrees, eta, threshold, own, (place - own) / meanDegree);
  }

  /** Golden-section search, which a kink at the turn does not upset. */
  private double turn(double before, double after, boolean maximum) {
    double low = before;
    double high = after;
    while (high - low > 1e-12 * high) {
      double inset = (high - low) * 0.382;
      if ((at(low + inset).p() > at(high - inset).p()) == maximum) {
        high -= inset;
      } else {
        low += inset;
      }
    }
    return (low + high) / 2;
  }

  private static double root(UnivariateFunction function, double from, double to) {
    // Rounding can put a root that lies on an end just outside.
    double atFrom = function.value(from);
    double atTo = function.value(to);
    if (from == to || atFrom * atTo >= 0) {
      return Math.abs(atFrom) < Math.abs(atTo) ? from : to;
    }
    try {
      return new BrentSolver(1e-15, 1e-30, 0).solve(MAX_EVALUATIONS, function, from, to);
    } catch (MathRuntimeException e) {
      throw new NotConvergedException("the ensemble equations did not converge: " + e.getMessage());
    }
  }
}

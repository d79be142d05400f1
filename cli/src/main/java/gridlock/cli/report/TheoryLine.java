package gridlock.cli.report;

import gridlock.theory.Prediction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Adds places to a theory's line where it bends, until a jump is narrower than a pixel. */
public final class TheoryLine {
  /** An interval is halved down to this share of the axis. */
  private static final double NARROWEST = 1e-3;

  /** A bend below this share of the height does not show. */
  private static final double STRAIGHT = 3e-3;

  private static final int ROUNDS = 10;

  /** The density is folded into [0, 1], since it diverges at a transition. */
  private static final List<ToDoubleFunction<Prediction>> VALUES =
      List.of(
          Prediction::rho,
          Prediction::flux,
          state -> Double.isFinite(state.density()) ? 1 - 1 / (1 + state.density()) : 1);

  private record Interval(double from, double to, double bend) {}

  private TheoryLine() {}

  /**
   * The known places and up to {@code budget} more, the sharpest bends first.
   *
   * @param solver the states at some places, in rising order; none if it gives up
   */
  public static NavigableMap<Double, Prediction> refined(
      NavigableMap<Double, Prediction> known,
      Function<List<Double>, List<Prediction>> solver,
      int budget) {
    NavigableMap<Double, Prediction> line = new TreeMap<>(known);
    if (known.size() < 2) {
      return line;
    }
    List<ToDoubleFunction<Prediction>> heights =
        VALUES.stream().map(value -> scaled(value, known)).toList();
    double narrowest = NARROWEST * (known.lastKey() - known.firstKey());
    PriorityQueue<Interval> open =
        new PriorityQueue<>(Comparator.comparingDouble(interval -> -interval.bend()));
    List<Double> places = List.copyOf(known.keySet());
    List<Prediction> given = List.copyOf(known.values());
    for (int k = 1; k < places.size(); k++) {
      double rise = rise(heights, given.get(k - 1), given.get(k));
      open.add(new Interval(places.get(k - 1), places.get(k), rise));
    }
    for (int round = 0; round < ROUNDS; round++) {
      // Some of the budget is kept for the later rounds, in which a jump is still narrowing.
      int share = Math.ceilDiv(budget + known.size() - line.size(), ROUNDS - round);
      List<Interval> chosen = new ArrayList<>();
      while (chosen.size() < share && !open.isEmpty() && open.element().bend() > STRAIGHT) {
        chosen.add(open.remove());
      }
      chosen.sort(Comparator.comparingDouble(Interval::from));
      List<Double> middles = chosen.stream().map(one -> (one.from() + one.to()) / 2).toList();
      List<Prediction> states = chosen.isEmpty() ? List.of() : solver.apply(middles);
      for (int k = 0; k < states.size(); k++) {
        Interval whole = chosen.get(k);
        double middle = middles.get(k);
        Prediction first = line.floorEntry(whole.from()).getValue();
        Prediction last = line.floorEntry(whole.to()).getValue();
        Prediction state = states.get(k);
        line.put(middle, state);
        double bend = 0;
        for (ToDoubleFunction<Prediction> height : heights) {
          double ends = Stream.of(first, last).mapToDouble(height).sum();
          bend = Math.max(bend, Math.abs(ends - 2 * height.applyAsDouble(state)));
        }
        if (middle - whole.from() > narrowest) {
          open.add(new Interval(whole.from(), middle, Math.min(bend, rise(heights, first, state))));
          open.add(new Interval(middle, whole.to(), Math.min(bend, rise(heights, state, last))));
        }
      }
    }
    return line;
  }

  private static double rise(
      List<ToDoubleFunction<Prediction>> heights, Prediction first, Prediction last) {
    return heights.stream()
        .mapToDouble(height -> Math.abs(height.applyAsDouble(last) - height.applyAsDouble(first)))
        .max()
        .orElseThrow();
  }

  /** In units of its range; 0 if it has none. */
  private static ToDoubleFunction<Prediction> scaled(
      ToDoubleFunction<Prediction> value, NavigableMap<Double, Prediction> known) {
    DoubleSummaryStatistics all = known.values().stream().mapToDouble(value).summaryStatistics();
    double range = all.getMax() - all.getMin();
    return range > 1e-9 ? state -> value.applyAsDouble(state) / range : _ -> 0;
  }
}

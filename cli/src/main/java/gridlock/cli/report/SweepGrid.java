package gridlock.cli.report;

import gridlock.experiment.Sweep.Parameter;
import gridlock.experiment.SweepPoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * A sweep's points as curves: along the first thing that varies, one for each value of the rest.
 */
final class SweepGrid {
  /** A parameter, or the graph's size. */
  private record Dimension(String symbol, ToDoubleFunction<SweepPoint> place) {
    static Dimension of(Parameter axis) {
      return new Dimension(Conditions.symbol(axis), point -> axis.of(point.model()));
    }

    boolean variesOver(List<SweepPoint> points) {
      return points.stream().mapToDouble(place).distinct().count() > 1;
    }
  }

  /** The points of one curve in the order of their places, with both ways of a loop. */
  record Curve(String label, List<SweepPoint> points) {
    List<SweepPoint> way(boolean down) {
      return points.stream().filter(point -> point.down() == down).toList();
    }
  }

  private static final Dimension SIZE =
      new Dimension("N", point -> point.result().details().nodes().orElseThrow());

  final List<Parameter> varied;
  final List<Curve> curves;
  final List<Double> places;

  private final Dimension first;
  private final List<Dimension> rest;

  SweepGrid(List<Parameter> axes, List<SweepPoint> points) {
    varied = axes.stream().filter(axis -> Dimension.of(axis).variesOver(points)).toList();
    List<Dimension> dimensions = new ArrayList<>(varied.stream().map(Dimension::of).toList());
    if (SIZE.variesOver(points)) {
      dimensions.add(SIZE);
    }
    first = dimensions.isEmpty() ? Dimension.of(axes.getFirst()) : dimensions.getFirst();
    rest = dimensions.stream().skip(1).toList();
    Comparator<SweepPoint> order = Comparator.comparingDouble(first.place());
    for (Dimension dimension : rest) {
      order = Comparator.comparingDouble(dimension.place()).thenComparing(order);
    }
    Map<String, List<SweepPoint>> byLabel =
        points.stream()
            .sorted(order)
            .collect(Collectors.groupingBy(this::label, LinkedHashMap::new, Collectors.toList()));
    curves =
        byLabel.entrySet().stream().map(one -> new Curve(one.getKey(), one.getValue())).toList();
    places = points.stream().map(this::place).distinct().sorted().toList();
  }

  /** A threshold without limit stands at infinity. */
  double place(SweepPoint point) {
    double place = first.place().applyAsDouble(point);
    return place == Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : place;
  }

  String across() {
    return isAlongSize() ? "nodes N" : first.symbol();
  }

  boolean isAlongSize() {
    return first.equals(SIZE);
  }

  /** Whether the places span decades, and crowd at the low end. */
  boolean isLogarithmic() {
    double low = places.getFirst();
    double high = places.getLast();
    boolean decades = low > 0 && Double.isFinite(high) && high >= 50 * low;
    boolean crowded = places.size() > 2 && places.get(places.size() / 2) < high / 5;
    return isAlongSize() || (decades && crowded);
  }

  /** What tells the curves apart. */
  String up() {
    return rest.stream().map(Dimension::symbol).collect(Collectors.joining(", "));
  }

  /** A curve's values of {@link #up}. */
  String row(Curve curve) {
    return rest.stream()
        .map(one -> Conditions.number(one.place().applyAsDouble(curve.points().getFirst())))
        .collect(Collectors.joining(", "));
  }

  private String label(SweepPoint point) {
    return rest.stream()
        .map(one -> one.symbol() + " = " + Conditions.number(one.place().applyAsDouble(point)))
        .collect(Collectors.joining(", "));
  }
}

package gridlock.cli.report;

import gridlock.cli.output.Table;
import gridlock.experiment.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What a plot shows, apart from how it is drawn. */
public final class Plot {
  /** Simulation is drawn as points or a band, and theory as lines. */
  public enum Style {
    POINTS,
    OPEN_POINTS,
    BAND,
    LINE,
    DASHED,
    DOTTED
  }

  /** A value that is not finite breaks a line. */
  public record Dot(double x, Estimate y) {}

  /** Series of one colour belong together; one with no label is left out of the legend. */
  public record Series(Style style, int colour, String label, List<Dot> dots) {}

  final String name;
  final String caption;
  final String across;
  final String up;
  final List<Series> series = new ArrayList<>();
  List<String> categories = List.of();
  boolean logX;
  boolean logY;
  double lowest = Double.NEGATIVE_INFINITY;
  double highest = Double.POSITIVE_INFINITY;

  /** The name is that of the plot's files; {@code across} and {@code up} label the axes. */
  public Plot(String name, String caption, String across, String up) {
    this.name = name;
    this.caption = caption;
    this.across = across;
    this.up = up;
  }

  public Plot logX() {
    logX = true;
    return this;
  }

  public Plot logY() {
    logY = true;
    return this;
  }

  /** Shows no value outside this range. */
  public Plot within(double low, double high) {
    lowest = low;
    highest = high;
    return this;
  }

  /** Turns the plot on its side, with a named row for each x from 0. */
  public Plot rows(List<String> names) {
    categories = names;
    return this;
  }

  /** Adds values with errors. */
  public <T> Plot add(
      Style style,
      int colour,
      String label,
      List<T> items,
      ToDoubleFunction<T> x,
      Function<T, Estimate> y) {
    series.add(
        new Series(
            style,
            colour,
            label,
            items.stream().map(item -> new Dot(x.applyAsDouble(item), y.apply(item))).toList()));
    return this;
  }

  /** Adds values without errors. */
  public <T> Plot curve(
      Style style,
      int colour,
      String label,
      List<T> items,
      ToDoubleFunction<T> x,
      ToDoubleFunction<T> y) {
    return add(style, colour, label, items, x, item -> new Estimate(y.applyAsDouble(item), 0));
  }

  /** Adds a formula, at evenly spaced places on the axis as it is now. */
  public Plot formula(
      Style style, int colour, String label, double from, double to, DoubleUnaryOperator y) {
    List<Double> xs =
        IntStream.rangeClosed(0, 200)
            .mapToObj(
                k -> logX ? from * Math.pow(to / from, k / 200.0) : from + (to - from) * k / 200)
            .toList();
    return curve(style, colour, label, xs, x -> x, y::applyAsDouble);
  }

  boolean shows(Dot dot) {
    double y = dot.y().mean();
    return Double.isFinite(dot.x())
        && Double.isFinite(y)
        && (!logX || dot.x() > 0)
        && (!logY || y > 0);
  }

  boolean isEmpty() {
    return series.stream().flatMap(one -> one.dots().stream()).noneMatch(this::shows);
  }

  /** The plotted numbers. */
  Table<Map.Entry<Series, Dot>> table() {
    return new Table<>(
            series.stream()
                .flatMap(one -> one.dots().stream().map(dot -> Map.entry(one, dot)))
                .toList())
        .with("series", entry -> series.indexOf(entry.getKey()))
        .with("label", entry -> entry.getKey().label())
        .with("style", entry -> entry.getKey().style().name().toLowerCase(Locale.ROOT))
        .with("x", entry -> entry.getValue().x())
        .with("y", entry -> entry.getValue().y());
  }
}

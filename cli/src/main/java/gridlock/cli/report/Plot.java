package gridlock.cli.report;

import gridlock.cli.output.Table;
import gridlock.experiment.Estimate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SequencedSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a plot shows, apart from how it is drawn. */
public final class Plot implements Picture {
  /** Simulation is drawn as points or a band, and theory as lines. */
  public enum Style {
    POINTS,
    OPEN_POINTS,
    BAND,
    LINE,
    DASHED,
    DOTTED,
    /** The area within the errors, shaded. */
    REGION;

    boolean isMeasured() {
      return compareTo(LINE) < 0;
    }
  }

  /** A value that is not finite breaks a line. */
  record Dot(double x, Estimate y) {
    double error() {
      return Double.isFinite(y.stderr()) ? y.stderr() : 0;
    }

    boolean isFinite() {
      return Double.isFinite(x) && Double.isFinite(y.mean());
    }
  }

  /** Series of one colour belong together; one with no label is left out of the legend. */
  record Series(Style style, int colour, String label, List<Dot> dots) {}

  /** Items at their places. Each series that is added to the plot has a dot for each item. */
  public record Items<T>(Plot plot, List<Double> places, List<T> items) {
    /** Adds values with errors. */
    public Items<T> add(Style style, int colour, String label, Function<T, Estimate> y) {
      List<Dot> dots = new ArrayList<>();
      for (int k = 0; k < items.size(); k++) {
        dots.add(new Dot(places.get(k), y.apply(items.get(k))));
      }
      plot.series.add(new Series(style, colour, label, dots));
      return this;
    }

    /** Adds values without errors. */
    public Items<T> curve(Style style, int colour, String label, ToDoubleFunction<T> y) {
      return add(style, colour, label, item -> new Estimate(y.applyAsDouble(item), 0));
    }
  }

  /** Text at a place in the plot's own coordinates. */
  record Label(double x, double y, String text) {}

  /** More curves than this cannot be told apart, even by their shades. */
  static final int MAX_CURVES = 24;

  private static final int MAX_DOTS = 400;

  private final String name;
  private final String caption;
  private final SequencedSet<String> notes = new LinkedHashSet<>();
  final String across;
  final String up;
  final List<Series> series = new ArrayList<>();
  final List<Label> labels = new ArrayList<>();
  List<String> categories = List.of();
  boolean logX;
  boolean logY;
  private double lowest = Double.NEGATIVE_INFINITY;
  private double highest = Double.POSITIVE_INFINITY;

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

  /** Lines do not stretch the axis beyond this range. Points always do. */
  public Plot within(double low, double high) {
    lowest = low;
    highest = high;
    return this;
  }

  /** Adds a sentence under the axes, once. */
  public Plot note(String text) {
    notes.add(text);
    return this;
  }

  Plot noteFirst(String text) {
    notes.addFirst(text);
    return this;
  }

  /** Writes a text above a place. */
  public Plot label(double x, double y, String text) {
    labels.add(new Label(x, y, text));
    return this;
  }

  /** Turns the plot on its side, with a named row for each x from 0. */
  public Plot rows(List<String> names) {
    categories = names;
    return this;
  }

  /** These items, from which to draw series, each at the place that has its index. */
  public <T> Items<T> at(Collection<Double> places, Collection<T> items) {
    return new Items<>(this, List.copyOf(places), List.copyOf(items));
  }

  /** A map's values, each at its key. */
  public <T> Items<T> at(Map<Double, T> byPlace) {
    return at(byPlace.keySet(), byPlace.values());
  }

  /** These items, from which to draw series, each at its own x. */
  public <T> Items<T> over(List<T> items, ToDoubleFunction<T> x) {
    return at(items.stream().map(x::applyAsDouble).toList(), items);
  }

  /** Adds a formula, at evenly spaced places on the axis as it is now. */
  public Plot formula(
      Style style, int colour, String label, double from, double to, DoubleUnaryOperator y) {
    List<Double> xs =
        IntStream.rangeClosed(0, 200)
            .mapToObj(
                k -> logX ? from * Math.pow(to / from, k / 200.0) : from + (to - from) * k / 200)
            .toList();
    at(xs, xs).curve(style, colour, label, y::applyAsDouble);
    return this;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String caption() {
    return caption;
  }

  @Override
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    all.addAll(omissions());
    DoubleSummaryStatistics range = heights();
    double low = range.getMin();
    if (shown(false).map(dot -> dot.y().mean()).anyMatch(y -> y < low || y > range.getMax())) {
      all.add("Lines go on beyond the frame.");
    }
    if (logY && shown(true).anyMatch(dot -> dot.y().mean() - dot.error() < low)) {
      all.add("Errors that reach down to 0, or nearly, end at the frame.");
    }
    return all;
  }

  @Override
  public List<String> omissions() {
    long all = dots(true).count();
    long blank = dots(true).filter(dot -> !dot.isFinite()).count();
    long negative = all - shown(true).count() - blank;
    List<String> omissions = new ArrayList<>();
    if (blank > 0) {
      omissions.add("Not shown: " + blank + " of " + all + " points, which have no finite value.");
    }
    if (negative > 0) {
      omissions.add(
          "Not shown: " + negative + " of " + all + " points, at 0 or less on a logarithmic axis.");
    }
    return omissions;
  }

  @Override
  public boolean isDrawable() {
    return shown().findAny().isPresent();
  }

  @Override
  public boolean isWide() {
    return !categories.isEmpty();
  }

  @Override
  public String svg() {
    return Chart.svg(this);
  }

  /** An even choice with both ends, if there are too many curves to draw. */
  static <T> List<T> drawable(List<T> curves) {
    return curves.size() <= MAX_CURVES
        ? curves
        : IntStream.range(0, MAX_CURVES)
            .mapToObj(k -> curves.get(k * (curves.size() - 1) / (MAX_CURVES - 1)))
            .toList();
  }

  /** Ranks from 1 to {@code count}, even in their logarithm, so that the first are all there. */
  static List<Integer> thinnedRanks(int count) {
    return IntStream.rangeClosed(0, MAX_DOTS)
        .mapToObj(k -> (int) Math.round(Math.pow(count, (double) k / MAX_DOTS)))
        .distinct()
        .toList();
  }

  /** What the upright axis has to span. */
  DoubleSummaryStatistics heights() {
    DoubleStream lines =
        shown(false).flatMapToDouble(this::ends).map(y -> Math.clamp(y, lowest, highest));
    return DoubleStream.concat(shown(true).flatMapToDouble(this::ends), lines).summaryStatistics();
  }

  boolean shows(Dot dot) {
    return dot.isFinite() && (!logX || dot.x() > 0) && (!logY || dot.y().mean() > 0);
  }

  private Stream<Dot> dots(boolean measured) {
    return series.stream()
        .filter(one -> one.style().isMeasured() == measured)
        .flatMap(one -> one.dots().stream());
  }

  Stream<Dot> shown() {
    return Stream.concat(shown(true), shown(false));
  }

  private Stream<Dot> shown(boolean measured) {
    return dots(measured).filter(this::shows);
  }

  private DoubleStream ends(Dot dot) {
    double y = dot.y().mean();
    return DoubleStream.of(y, y - dot.error(), y + dot.error())
        .filter(end -> !logY || end > y / 10);
  }

  /** The plotted numbers. */
  Table<Map.Entry<Series, Dot>> table() {
    return new Table<>(Table.pairs(series, Series::dots))
        .with("series", entry -> series.indexOf(entry.getKey()))
        .with("label", entry -> entry.getKey().label())
        .with("style", entry -> entry.getKey().style().name().toLowerCase(Locale.ROOT))
        .with("x", entry -> entry.getValue().x())
        .with("y", entry -> entry.getValue().y());
  }
}

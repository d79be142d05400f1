package gridlock.cli.report;

import gridlock.internal.Require;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** Axes with round ticks that are labelled as a paper would, in plain text. */
final class Axes {
  private static final double MARGIN = 0.04;
  private static final int TICKS = 7;

  private Axes() {}

  static ValueAxis spanning(String label, boolean log, DoubleSummaryStatistics values) {
    double low = log ? Math.log10(values.getMin()) : values.getMin();
    double high = log ? Math.log10(values.getMax()) : values.getMax();
    boolean flat = high - low <= 1e-9 * Math.abs(high);
    double margin = flat ? (log || high == 0 ? 0.5 : Math.abs(high) / 10) : MARGIN * (high - low);
    low -= margin;
    high += margin;
    if (!log) {
      return styled(linear(evenTicks(low, high)), label, low, high);
    }
    SortedMap<Double, String> ticks = logTicks(low, high);
    ValueAxis axis =
        new LogAxis(label) {
          @Override
          public List<Tick> refreshTicks(
              Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
            return placed(ticks, edge);
          }
        };
    return styled(axis, label, Math.pow(10, low), Math.pow(10, high));
  }

  /** The first name stands at the top. */
  static ValueAxis named(List<String> names) {
    SortedMap<Double, String> ticks = new TreeMap<>();
    names.forEach(name -> ticks.put((double) ticks.size(), name));
    ValueAxis axis = styled(linear(ticks), "", -0.7, names.size() - 0.3);
    axis.setInverted(true);
    return axis;
  }

  private static ValueAxis linear(SortedMap<Double, String> ticks) {
    return new NumberAxis() {
      @Override
      public List<Tick> refreshTicks(
          Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
        return placed(ticks, edge);
      }
    };
  }

  static SortedMap<Double, String> evenTicks(double low, double high) {
    double decade = Math.pow(10, Math.floor(Math.log10((high - low) / TICKS)));
    double step =
        DoubleStream.of(1, 2, 5)
            .map(factor -> factor * decade)
            .filter(size -> (high - low) / size <= TICKS + 1)
            .findFirst()
            .orElse(10 * decade);
    SortedMap<Double, String> ticks = new TreeMap<>();
    for (long k = (long) Math.ceil(low / step); (double) k * step <= high; k++) {
      ticks.put((double) k * step, Require.show((double) k * step, 12));
    }
    return ticks;
  }

  private static SortedMap<Double, String> logTicks(double low, double high) {
    if (high - low < 1) {
      return evenTicks(Math.pow(10, low), Math.pow(10, high));
    }
    int every = (int) Math.ceil((high - low) / (TICKS + 1));
    boolean close = high - low < 3 && low > -4 && high < 6;
    SortedMap<Double, String> ticks = new TreeMap<>();
    for (int power = Math.floorDiv((int) Math.floor(low), every) * every;
        power <= high;
        power += every) {
      for (int factor : close ? new int[] {1, 2, 5} : new int[] {1}) {
        double value = factor * Math.pow(10, power);
        if (Math.log10(value) >= low && Math.log10(value) <= high) {
          ticks.put(value, close ? Require.show(value) : "10" + raised(power));
        }
      }
    }
    return ticks;
  }

  private static String raised(int power) {
    return Integer.toString(power)
        .chars()
        .mapToObj(c -> String.valueOf(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')))
        .collect(Collectors.joining());
  }

  private static List<Tick> placed(SortedMap<Double, String> ticks, RectangleEdge edge) {
    TextAnchor anchor =
        RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
    return ticks.entrySet().stream()
        .<Tick>map(tick -> new NumberTick(tick.getKey(), tick.getValue(), anchor, anchor, 0))
        .toList();
  }

  private static ValueAxis styled(ValueAxis axis, String label, double low, double high) {
    axis.setLabel(label);
    axis.setRange(low, high);
    axis.setLabelFont(new PlainFont(15));
    axis.setTickLabelFont(new PlainFont(13));
    axis.setTickMarkPaint(Color.BLACK);
    axis.setTickMarkOutsideLength(4);
    axis.setTickLabelInsets(new RectangleInsets(4, 4, 2, 7));
    axis.setAxisLineVisible(false);
    return axis;
  }
}

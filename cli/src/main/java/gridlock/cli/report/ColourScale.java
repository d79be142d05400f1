package gridlock.cli.report;

import gridlock.internal.Require;
import java.util.DoubleSummaryStatistics;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/** Colours for values, from pale to dark. Its range holds every value, so none is clipped. */
public record ColourScale(double low, double high, boolean log) {
  /** The number of colours. */
  public static final int LEVELS = 128;

  /** The room that {@link #draw} takes to the right of its x. */
  public static final int WIDTH = 86;

  /** Samples of Smith and van der Walt's magma, reversed; it keeps its order in grey. */
  private static final int[] STOPS = {
    0xFCFDBF, 0xFEC287, 0xFB8861, 0xE55064, 0xB5367A, 0x812581, 0x4F127B, 0x1C1044
  };

  private static final int NO_VALUE = 0xCCCCCC;

  /** Up to about here a scale is even, so that the noise of free queues stays pale. */
  private static final double SHORT_QUEUE = 10;

  /** From 0 or the least value. It turns logarithmic where values are large. */
  public static ColourScale spanning(DoubleStream values) {
    DoubleSummaryStatistics range =
        DoubleStream.concat(DoubleStream.of(0), values.filter(Double::isFinite))
            .summaryStatistics();
    double low = range.getMin();
    double high = range.getMax() > low ? range.getMax() : low + 1;
    return new ColourScale(low, high, low == 0 && high > 3 * SHORT_QUEUE);
  }

  public int level(double value) {
    return (int) Math.round(share(value) * (LEVELS - 1));
  }

  /** Grey, where there is no value. */
  public int colour(double value) {
    return Double.isFinite(value) ? ofLevel(level(value)) : NO_VALUE;
  }

  public static int ofLevel(int level) {
    double place = (STOPS.length - 1.0) * level / (LEVELS - 1);
    int stop = Math.min((int) place, STOPS.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (STOPS[stop] >> shift) & 255;
      int to = (STOPS[stop + 1] >> shift) & 255;
      rgb |= (int) Math.round(from + (place - stop) * (to - from)) << shift;
    }
    return rgb;
  }

  /** Draws the scale as an upright bar with ticks. */
  public void draw(Svg svg, double x, double top, double height, String label) {
    int bands = 32;
    svg.add("<g shape-rendering=\"crispEdges\">\n");
    for (int band = 0; band < bands; band++) {
      double y = top + height * (bands - 1 - band) / bands;
      int level = (2 * band + 1) * LEVELS / (2 * bands);
      svg.rectangle(x, y, 14, height / bands + 0.3, ofLevel(level)).add("/>\n");
    }
    svg.add("</g>\n");
    for (double tick : ticks()) {
      double y = top + height * (1 - share(tick));
      svg.rectangle(x + 14, y - 0.5, 4, 1, 0).add("/>\n");
      svg.text(x + 21, y + 4, 12, Svg.Anchor.START, Require.show(tick, 3));
    }
    svg.upright(x + WIDTH - 10, top + height / 2, 14, label);
  }

  private Set<Double> ticks() {
    if (!log) {
      return Axes.evenTicks(low, high).keySet();
    }
    Set<Double> ticks = new TreeSet<>(Set.of(0.0));
    for (double decade = SHORT_QUEUE; decade <= high; decade *= 10) {
      ticks.add(decade);
      if (3 * decade <= high && high < 1e4) {
        ticks.add(3 * decade);
      }
    }
    return ticks;
  }

  private double share(double value) {
    return log
        ? Math.log1p(value / SHORT_QUEUE) / Math.log1p(high / SHORT_QUEUE)
        : (value - low) / (high - low);
  }
}

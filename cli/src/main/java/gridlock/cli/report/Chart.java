package gridlock.cli.report;

import gridlock.cli.report.Plot.Dot;
import gridlock.cli.report.Plot.Series;
import gridlock.cli.report.Plot.Style;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Draws a plot with JFreeChart. Bars and bands reach one standard error to each side. */
final class Chart {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x777777
  };

  private static final Map<Style, float[]> DASHES =
      Map.of(Style.DASHED, new float[] {7, 4}, Style.DOTTED, new float[] {2, 3});

  static {
    // Otherwise text is drawn as outlines, from a font that this machine may lack.
    TextUtils.setDrawStringsWithFontAttributes(false);
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private Chart() {}

  static String svg(Plot plot) {
    boolean rows = !plot.categories.isEmpty();
    DoubleSummaryStatistics places = plot.shown().mapToDouble(Dot::x).summaryStatistics();
    int colours = plot.series.stream().mapToInt(Series::colour).max().orElse(0) + 1;
    ValueAxis across =
        rows ? Axes.named(plot.categories) : Axes.spanning(plot.across, plot.logX, places);
    ValueAxis up = Axes.spanning(plot.up, plot.logY, plot.heights());
    XYPlot area = new XYPlot(null, across, up, null);
    int index = 0;
    int labels = 0;
    for (Series series : plot.series) {
      if (series.dots().stream().anyMatch(plot::shows)) {
        area.setDataset(index, data(plot, series, up.getLowerBound()));
        area.setRenderer(index++, renderer(series, colour(series.colour(), colours)));
        labels += series.label().isEmpty() ? 0 : series.label().length() + 7;
      }
    }
    for (Plot.Label label : plot.labels) {
      XYTextAnnotation text = new XYTextAnnotation(label.text(), label.x(), label.y());
      text.setFont(new PlainFont(13));
      text.setTextAnchor(TextAnchor.BOTTOM_CENTER);
      area.addAnnotation(text, false);
    }
    area.setOrientation(rows ? PlotOrientation.HORIZONTAL : PlotOrientation.VERTICAL);
    area.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    area.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    area.setBackgroundPaint(Color.WHITE);
    area.setOutlinePaint(Color.BLACK);
    area.setOutlineStroke(new BasicStroke(1));
    area.setDomainGridlinePaint(new Color(0xECECEC));
    area.setRangeGridlinePaint(new Color(0xECECEC));
    area.setDomainGridlineStroke(new BasicStroke(0.7f));
    area.setRangeGridlineStroke(new BasicStroke(0.7f));
    JFreeChart chart = new JFreeChart(null, null, area, labels > 0);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 0, 2, 16));
    if (labels > 0) {
      chart.getLegend().setItemFont(new PlainFont(13));
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
    }
    int width = rows ? 820 : 560;
    int height = (rows ? 70 + 22 * plot.categories.size() : 370) + 20 * Math.ceilDiv(labels, 75);
    SvgCanvas canvas = new SvgCanvas(plot.name());
    chart.draw(canvas, new Rectangle2D.Double(0, 0, width, height));
    return canvas.document(plot, width, height);
  }

  /** More curves than there are colours get shades, in their order. */
  private static Color colour(int colour, int colours) {
    if (colour < 0) {
      return Color.BLACK;
    }
    if (colours <= COLOURS.length) {
      return new Color(COLOURS[colour]);
    }
    int palest = ColourScale.LEVELS / 6;
    int level = palest + colour * (ColourScale.LEVELS - 1 - palest) / (colours - 1);
    return new Color(ColourScale.ofLevel(level));
  }

  /** A line is broken where it has no value; points and bands leave the place out. */
  private static YIntervalSeriesCollection data(Plot plot, Series series, double floor) {
    YIntervalSeries values = new YIntervalSeries(series.label(), false, true);
    boolean line = !series.style().isMeasured() && series.style() != Style.REGION;
    for (Dot dot : series.dots()) {
      double y = dot.y().mean();
      double low = y - dot.error();
      if (plot.shows(dot)) {
        values.add(
            dot.x(), y, plot.logY ? Math.max(low, Math.min(y, floor)) : low, y + dot.error());
      } else if (line && Double.isFinite(dot.x()) && (!plot.logX || dot.x() > 0)) {
        values.add(dot.x(), Double.NaN, Double.NaN, Double.NaN);
      }
    }
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(values);
    return data;
  }

  private static XYLineAndShapeRenderer renderer(Series series, Color colour) {
    Style style = series.style();
    XYLineAndShapeRenderer renderer;
    if (style == Style.POINTS || style == Style.OPEN_POINTS) {
      XYErrorRenderer points = new XYErrorRenderer();
      points.setDrawXError(false);
      points.setErrorStroke(new BasicStroke(1));
      double radius = (series.dots().size() > 60 ? 1.8 : 3) + (style == Style.POINTS ? 0 : 1.2);
      points.setSeriesShape(0, marker(series.colour(), radius));
      points.setSeriesShapesFilled(0, style == Style.POINTS);
      renderer = points;
    } else if (style == Style.BAND || style == Style.REGION) {
      int alpha = style == Style.BAND ? 70 : 40;
      DeviationRenderer band = new DeviationRenderer(style == Style.BAND, false);
      band.setSeriesFillPaint(
          0, new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha));
      band.setAlpha(1);
      renderer = band;
    } else {
      renderer = new XYLineAndShapeRenderer(true, false);
      renderer.setDrawSeriesLineAsPath(true);
    }
    float[] dashes = DASHES.get(style);
    renderer.setSeriesStroke(
        0, new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    renderer.setSeriesPaint(0, colour);
    renderer.setLegendLine(new Line2D.Double(-11, 0, 11, 0));
    renderer.setSeriesVisibleInLegend(0, !series.label().isEmpty());
    renderer.setDefaultCreateEntities(false);
    return renderer;
  }

  /** Shapes differ with the colours, for print in grey. */
  private static Shape marker(int colour, double radius) {
    int corners = Math.floorMod(colour, 3) + 2;
    if (corners == 2) {
      return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }
    Path2D polygon = new Path2D.Double();
    polygon.moveTo(0, -1.3 * radius);
    for (int k = 1; k < corners; k++) {
      double angle = 2 * Math.PI * k / corners;
      polygon.lineTo(1.3 * radius * Math.sin(angle), -1.3 * radius * Math.cos(angle));
    }
    polygon.closePath();
    return polygon;
  }
}

package gridlock.cli.maps;

import gridlock.cli.report.ColourScale;
import gridlock.cli.report.Svg;
import gridlock.graph.Graph;
import gridlock.graph.Position;
import gridlock.internal.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A graph as lines and circles, whose area grows with the degree. */
final class NodeCircles implements Shapes {
  /** More edges than this only blacken the map. */
  private static final int MOST_EDGES = 30_000;

  private static final int NAMED = 5;
  private static final int LONGEST_NAME = 24;
  private static final int MARGIN = 14;

  private final Graph graph;
  private final String placement;
  private final double[] x;
  private final double[] y;

  /** The nodes by mark. Hubs come last, and so lie on top. */
  private final int[] order;

  NodeCircles(Graph graph, List<Position> places, String placement) {
    this.graph = graph;
    this.placement = placement;
    DoubleSummaryStatistics xs = places.stream().mapToDouble(Position::x).summaryStatistics();
    DoubleSummaryStatistics ys = places.stream().mapToDouble(Position::y).summaryStatistics();
    double extent = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    double unit = extent > 0 ? (SIDE - 2 * MARGIN) / extent : 0;
    x = places.stream().mapToDouble(at -> SIDE / 2.0 + unit * (at.x() - middle(xs))).toArray();
    y = places.stream().mapToDouble(at -> SIDE / 2.0 - unit * (at.y() - middle(ys))).toArray();
    order =
        IntStream.range(0, graph.nodes())
            .boxed()
            .sorted(Comparator.comparingInt(graph::degree))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  @Override
  public double[] marks(double[] byNode) {
    return Arrays.stream(order).mapToDouble(node -> byNode[node]).toArray();
  }

  @Override
  public void draw(Svg svg, double[] marks, ColourScale scale, boolean named) {
    if (graph.edges() <= MOST_EDGES) {
      drawEdges(svg);
    }
    svg.add("<g class=\"marks\" stroke=\"#444\" stroke-width=\"0.3\">\n");
    for (int mark = 0; mark < order.length; mark++) {
      int node = order[mark];
      svg.add("<circle").attribute("cx", x[node]).attribute("cy", y[node]);
      svg.attribute("r", radius(node)).fill(scale.colour(marks[mark]));
      String value = named ? ": " + Require.show(marks[mark], 3) : "";
      svg.tooltip("circle", graph.label(node) + ", degree " + graph.degree(node) + value);
    }
    svg.add("</g>\n");
    if (named) {
      drawNames(svg, marks);
    }
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(List.of(placement + " Larger nodes have more edges."));
    if (graph.edges() > MOST_EDGES) {
      notes.add("Not shown: the " + graph.edges() + " edges.");
    }
    return notes;
  }

  private void drawEdges(Svg svg) {
    svg.add("<path fill=\"none\" stroke=\"#aab2bc\" stroke-width=\"")
        .add(graph.edges() > 3000 ? "0.25" : "0.7")
        .add("\" d=\"");
    String[] places = new String[graph.nodes()];
    Arrays.setAll(places, node -> Svg.number(x[node]) + " " + Svg.number(y[node]));
    for (int node = 0; node < places.length; node++) {
      for (int k = 0; k < graph.degree(node); k++) {
        if (graph.neighbour(node, k) > node) {
          svg.add("M").add(places[node]).add(" ").add(places[graph.neighbour(node, k)]);
        }
      }
    }
    svg.add("\"/>\n");
  }

  /** Names the highest values, each at the first free height above its node. */
  private void drawNames(Svg svg, double[] marks) {
    svg.add(
        "<g stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\" pointer-events=\"none\">\n");
    List<Integer> highest =
        IntStream.range(0, marks.length)
            .filter(mark -> marks[mark] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(mark -> -marks[mark]))
            .limit(NAMED)
            .map(mark -> order[mark])
            .sorted(Comparator.comparingDouble(node -> y[node]))
            .toList();
    double free = 10;
    for (int node : highest) {
      double height = Math.max(y[node] - 14, free);
      free = height + 13;
      boolean right = x[node] < SIDE * 0.6;
      double end = x[node] + (right ? 1 : -1) * (radius(node) + 14);
      svg.add("<line stroke=\"#000\" stroke-width=\"0.6\"").attribute("x1", x[node]);
      svg.attribute("y1", y[node]).attribute("x2", end).attribute("y2", height - 4);
      svg.add("/>").text(end, height, 12, right ? Svg.Anchor.START : Svg.Anchor.END, name(node));
    }
    svg.add("</g>\n");
  }

  private String name(int node) {
    String label = graph.label(node);
    return label.codePointCount(0, label.length()) <= LONGEST_NAME
        ? label
        : label.substring(0, label.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
  }

  private double radius(int node) {
    double usual = Math.clamp(75 / Math.sqrt(graph.nodes()), 1.2, 8);
    double relative = (double) graph.degree(node) * graph.nodes() / Math.max(1, 2 * graph.edges());
    return Math.clamp(usual * Math.pow(relative, 0.4), 0.7 * usual, MARGIN);
  }

  private static double middle(DoubleSummaryStatistics values) {
    return values.getMin() / 2 + values.getMax() / 2;
  }
}

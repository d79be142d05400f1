package gridlock.cli.report;

import gridlock.cli.report.Svg.Anchor;
import gridlock.experiment.Estimate;
import gridlock.experiment.SweepPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One result over a sweep's grid, with a cell for each point however the values are spaced. */
record HeatMap(
    String name,
    String caption,
    String label,
    String conditions,
    SweepGrid grid,
    boolean down,
    Function<SweepPoint, Estimate> value)
    implements Picture {
  private static final int WIDTH = 560;
  private static final int TOP = 10;
  private static final int HEIGHT = 310;
  private static final int MOST_ROW_TICKS = 15;

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(List.of(conditions));
    if (!evenly(grid.places)) {
      notes.add("The columns' values are not evenly spaced.");
    }
    long blank = points().filter(at -> at.down() == down && !Double.isFinite(mean(at))).count();
    if (blank > 0) {
      notes.add("Grey: " + blank + " points that have no finite value.");
    }
    return notes;
  }

  @Override
  public String svg() {
    // Both ways of a loop share a scale, so that they can be compared.
    ColourScale scale = ColourScale.spanning(points().mapToDouble(this::mean));
    List<String> rows = grid.curves.stream().map(grid::row).toList();
    List<String> columns = grid.places.stream().map(Conditions::number).toList();
    double left = 36 + widest(rows);
    double width = WIDTH - left - ColourScale.WIDTH - 14;
    double across = width / columns.size();
    double up = (double) HEIGHT / rows.size();
    Svg svg = new Svg().add("<g shape-rendering=\"crispEdges\">\n");
    for (int row = 0; row < rows.size(); row++) {
      SweepGrid.Curve curve = grid.curves.get(row);
      for (SweepPoint point : curve.way(down)) {
        int column = grid.places.indexOf(grid.place(point));
        Estimate found = value.apply(point);
        double y = TOP + HEIGHT - (row + 1) * up;
        String place = grid.across() + " = " + columns.get(column) + ", " + curve.label();
        svg.rectangle(left + column * across, y, across + 0.2, up + 0.2, scale.colour(found.mean()))
            .tooltip("rect", place + ": " + found);
      }
    }
    svg.add("</g>\n");
    for (int row = 0; row < rows.size(); row += Math.ceilDiv(rows.size(), MOST_ROW_TICKS)) {
      svg.text(left - 6, TOP + HEIGHT - (row + 0.5) * up + 4, 13, Anchor.END, rows.get(row));
    }
    int every = (int) Math.ceil((widest(columns) + 10) / across);
    for (int column = 0; column < columns.size(); column += every) {
      double x = left + (column + 0.5) * across;
      svg.rectangle(x - 0.5, TOP + HEIGHT, 1, 4, 0).add("/>\n");
      svg.text(x, TOP + HEIGHT + 18, 13, Anchor.MIDDLE, columns.get(column));
    }
    svg.text(left + width / 2, TOP + HEIGHT + 40, 15, Anchor.MIDDLE, grid.across());
    svg.upright(18, TOP + HEIGHT / 2.0, 15, grid.up());
    scale.draw(svg, WIDTH - ColourScale.WIDTH, TOP, HEIGHT, label);
    return svg.document(this, WIDTH, TOP + HEIGHT + 48);
  }

  private double mean(SweepPoint point) {
    return value.apply(point).mean();
  }

  private Stream<SweepPoint> points() {
    return grid.curves.stream().flatMap(curve -> curve.points().stream());
  }

  private static double widest(List<String> ticks) {
    return 8 * ticks.stream().mapToInt(String::length).max().orElseThrow();
  }

  private static boolean evenly(List<Double> places) {
    double step = (places.getLast() - places.getFirst()) / (places.size() - 1);
    for (int k = 1; k < places.size(); k++) {
      if (!(Math.abs((places.get(k) - places.get(k - 1)) / step - 1) < 1e-3)) {
        return false;
      }
    }
    return true;
  }
}

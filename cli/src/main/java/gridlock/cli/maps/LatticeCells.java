package gridlock.cli.maps;

import gridlock.cli.report.ColourScale;
import gridlock.cli.report.Svg;
import java.util.Arrays;
import java.util.List;

/** A lattice as square cells, with node 0 at the bottom left. */
final class LatticeCells implements Shapes {
  /** A larger lattice is drawn in blocks, which keeps the page light. */
  private static final int MOST_CELLS = 100;

  private final int side;
  private final int block;
  private final int cells;

  LatticeCells(int side) {
    this.side = side;
    block = Math.ceilDiv(side, MOST_CELLS);
    cells = Math.ceilDiv(side, block);
  }

  @Override
  public double[] marks(double[] byNode) {
    double[] sums = new double[cells * cells];
    for (int node = 0; node < byNode.length; node++) {
      sums[node / side / block * cells + node % side / block] += byNode[node];
    }
    Arrays.setAll(sums, cell -> sums[cell] / (extent(cell % cells) * extent(cell / cells)));
    return sums;
  }

  @Override
  public void draw(Svg svg, double[] marks, ColourScale scale, boolean named) {
    float unit = (float) ((double) SIDE / side);
    svg.add("<g class=\"marks\" shape-rendering=\"crispEdges\"")
        .add(" transform=\"matrix(%s 0 0 %s 0 %s)\">\n".formatted(unit, -unit, SIDE));
    for (int cell = 0; cell < marks.length; cell++) {
      int column = cell % cells;
      int row = cell / cells;
      int colour = scale.colour(marks[cell]);
      svg.rectangle(column * block, row * block, extent(column), extent(row), colour);
      svg.add(column == cells - 1 ? "/>\n" : "/>");
    }
    svg.add("</g>\n");
  }

  @Override
  public List<String> notes() {
    String cell = block == 1 ? "a node" : "the mean of up to " + block + " × " + block + " nodes";
    return List.of("A cell is " + cell + ". Opposite sides are joined.");
  }

  /** The last row and column may be narrower. */
  private int extent(int cell) {
    return Math.min(block, side - cell * block);
  }
}

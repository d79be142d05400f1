package gridlock.cli.maps;

import gridlock.cli.report.ColourScale;
import gridlock.cli.report.Svg;
import java.util.List;

/** How a graph is drawn in a square: as marks that each stand for a node, or a block of them. */
sealed interface Shapes permits LatticeCells, NodeCircles {
  /** The side of the square, in pixels. */
  int SIDE = 460;

  /** Each mark's value, from the values by node. */
  double[] marks(double[] byNode);

  /** Draws the marks in their order, as the children of a group of the class {@code marks}. */
  void draw(Svg svg, double[] marks, ColourScale scale, boolean named);

  /** How the nodes are placed, and what is merged or left out. */
  List<String> notes();
}

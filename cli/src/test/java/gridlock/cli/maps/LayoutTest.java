package gridlock.cli.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridlock.graph.Graph;
import gridlock.graph.Position;
import java.awt.geom.Rectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class LayoutTest {
  @Test
  void anOpenGridIsUnfolded() {
    int side = 20;
    Graph grid =
        Graph.of(
            IntStream.range(0, side * (side - 1))
                .flatMap(
                    k -> {
                      int across = k / (side - 1) * side + k % (side - 1);
                      return IntStream.of(k, k + side, across, across + 1);
                    })
                .toArray());
    List<Position> places = Layout.of(grid);
    // In a drawing without folds, all squares turn the same way.
    assertThat(
            IntStream.range(0, side * (side - 1))
                .filter(node -> node % side < side - 1)
                .mapToObj(
                    node ->
                        turnsLeft(
                            places.get(node),
                            places.get(node + side + 1),
                            places.get(node + 1),
                            places.get(node + side)))
                .distinct())
        .hasSize(1);
    assertThat(Layout.of(grid)).isEqualTo(places);
  }

  @Property(tries = 50, seed = "1")
  void componentsLieApart(
      @ForAll @Size(min = 1, max = 40) List<@IntRange(max = 899) Integer> pairs) {
    Graph graph =
        Graph.of(
            pairs.stream()
                .flatMapToInt(pair -> IntStream.of(pair / 30, (pair / 30 + 1 + pair % 30) % 31))
                .toArray());
    List<Position> places = Layout.of(graph);
    assertThat(places).doesNotHaveDuplicates().allMatch(at -> Double.isFinite(at.x() + at.y()));
    Map<Integer, Rectangle2D> boxes = new HashMap<>();
    for (int node = 0; node < graph.nodes(); node++) {
      Position at = places.get(node);
      boxes.merge(
          graph.component(node),
          new Rectangle2D.Double(at.x(), at.y(), 0.1, 0.1),
          Rectangle2D::createUnion);
    }
    for (Rectangle2D box : boxes.values()) {
      assertThat(boxes.values().stream().filter(box::intersects)).hasSize(1);
    }
  }

  @Property(tries = 20, seed = "2")
  void aLargeLatticesCellsAreMeansOfTheirNodes(@ForAll @IntRange(min = 101, max = 200) int side) {
    // With each node's x as its value, a cell of 2 x 2 has its own middle, and a narrow one its x.
    double[] cells =
        new LatticeCells(side)
            .marks(IntStream.range(0, side * side).mapToDouble(node -> node % side).toArray());
    int count = Math.ceilDiv(side, 2);
    assertThat(cells)
        .containsExactly(
            IntStream.range(0, count * count)
                .mapToDouble(cell -> Math.min(2 * (cell % count) + 0.5, side - 1))
                .toArray(),
            within(1e-9));
  }

  /** Whether the second diagonal of a square points to the left of the first. */
  private static boolean turnsLeft(Position a, Position b, Position c, Position d) {
    return (b.x() - a.x()) * (d.y() - c.y()) > (b.y() - a.y()) * (d.x() - c.x());
  }
}

package gridlock.cli.maps;

import gridlock.graph.Graph;
import gridlock.graph.Position;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Places a graph that has no coordinates: each component by itself, and those in rows. */
final class Layout {
  private record Piece(
      List<Integer> nodes,
      List<Position> places,
      DoubleSummaryStatistics xs,
      DoubleSummaryStatistics ys) {
    double width() {
      return xs.getMax() - xs.getMin();
    }

    double height() {
      return ys.getMax() - ys.getMin();
    }
  }

  private Layout() {}

  /** By node. */
  static List<Position> of(Graph graph) {
    Map<Integer, List<Integer>> components = new TreeMap<>();
    for (int node = 0; node < graph.nodes(); node++) {
      components.computeIfAbsent(graph.component(node), _ -> new ArrayList<>()).add(node);
    }
    List<Piece> pieces =
        components.values().stream()
            .map(nodes -> piece(graph, nodes))
            .sorted(Comparator.comparingDouble(piece -> -piece.height()))
            .toList();
    double widest = pieces.stream().mapToDouble(Piece::width).max().orElseThrow();
    double gap = Math.max(1, widest / 30);
    double area =
        pieces.stream().mapToDouble(one -> (one.width() + gap) * (one.height() + gap)).sum();
    double row = Math.max(widest, Math.sqrt(area));
    List<Position> places = new ArrayList<>(Collections.nCopies(graph.nodes(), new Position(0, 0)));
    double left = 0;
    double top = 0;
    double bottom = 0;
    for (Piece piece : pieces) {
      if (left + piece.width() > row) {
        left = 0;
        top = bottom - gap;
      }
      for (int k = 0; k < piece.nodes().size(); k++) {
        Position at = piece.places().get(k);
        places.set(
            piece.nodes().get(k),
            new Position(left + at.x() - piece.xs().getMin(), top + at.y() - piece.ys().getMax()));
      }
      left += piece.width() + gap;
      bottom = Math.min(bottom, top - piece.height());
    }
    return places;
  }

  private static Piece piece(Graph graph, List<Integer> nodes) {
    List<Position> places =
        StressLayout.of(graph, nodes.stream().mapToInt(Integer::intValue).toArray());
    return new Piece(
        nodes,
        places,
        places.stream().mapToDouble(Position::x).summaryStatistics(),
        places.stream().mapToDouble(Position::y).summaryStatistics());
  }
}

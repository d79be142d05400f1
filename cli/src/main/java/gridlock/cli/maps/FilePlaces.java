package gridlock.cli.maps;

import gridlock.graph.Graph;
import gridlock.graph.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.stream.IntStream;

/** Places nodes by their file's coordinates. */
final class FilePlaces {
  private FilePlaces() {}

  /** None unless most nodes have coordinates, and those tell most of them apart. */
  static Optional<NodeCircles> of(Graph graph) {
    Map<Integer, Position> places = new HashMap<>();
    for (int node = 0; node < graph.nodes(); node++) {
      Optional<Position> place = graph.position(node);
      if (place.isPresent() && Double.isFinite(place.get().x() + place.get().y())) {
        places.put(node, place.get());
      }
    }
    int missing = graph.nodes() - places.size();
    if (2 * places.values().stream().distinct().count() <= graph.nodes()) {
      return Optional.empty();
    }
    Position centre = mean(List.copyOf(places.values()));
    Queue<Integer> placed = new ArrayDeque<>(places.keySet().stream().sorted().toList());
    while (places.size() < graph.nodes() && !placed.isEmpty()) {
      for (int node : neighbours(graph, placed.remove())) {
        if (!places.containsKey(node)) {
          List<Position> known =
              neighbours(graph, node).stream().map(places::get).filter(Objects::nonNull).toList();
          places.put(node, mean(known));
          placed.add(node);
        }
      }
    }
    List<Position> all = new ArrayList<>(Collections.nCopies(graph.nodes(), centre));
    places.forEach(all::set);
    String rest =
        missing == 0 ? "." : "; the " + missing + " without any lie amid their neighbours.";
    return Optional.of(new NodeCircles(graph, all, "Placed by the file's coordinates" + rest));
  }

  private static List<Integer> neighbours(Graph graph, int node) {
    return IntStream.range(0, graph.degree(node)).mapToObj(k -> graph.neighbour(node, k)).toList();
  }

  private static Position mean(List<Position> places) {
    return new Position(
        places.stream().mapToDouble(Position::x).average().orElseThrow(),
        places.stream().mapToDouble(Position::y).average().orElseThrow());
  }
}

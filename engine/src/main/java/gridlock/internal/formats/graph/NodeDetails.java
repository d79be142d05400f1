package gridlock.internal.formats.graph;

import gridlock.graph.Position;
import gridlock.internal.formats.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The labels and coordinates that a file gives its nodes. */
public final class NodeDetails {
  /** The pairs of attributes that may hold coordinates, the preferred first. */
  private static final List<List<String>> AXES =
      List.of(
          List.of("x", "y"),
          List.of("longitude", "latitude"),
          List.of("lon", "lat"),
          List.of("lng", "lat"));

  private static final Pattern READ =
      Pattern.compile("label|name|x|y|lon|lng|lat|longitude|latitude");

  private Map<Integer, String> labels = new HashMap<>();
  private Map<Integer, Position> positions = new HashMap<>();

  /** Whether {@link #put} has a use for the attribute of this name in lower case. */
  public static boolean reads(String attribute) {
    return READ.matcher(attribute).matches();
  }

  /** Takes a node's label and coordinates from its attributes, named in lower case. */
  public void put(int node, Map<String, String> attributes) {
    String label = attributes.getOrDefault("label", "");
    putLabel(node, label.isEmpty() ? attributes.getOrDefault("name", "") : label);
    for (List<String> axes : AXES) {
      putPosition(
          node, attributes.getOrDefault(axes.get(0), ""), attributes.getOrDefault(axes.get(1), ""));
    }
  }

  public void putLabel(int node, String label) {
    if (!label.isEmpty()) {
      labels.put(node, label);
    }
  }

  /** Keeps the node's first pair of finite numbers. */
  public void putPosition(int node, String x, String y) {
    if (!x.isEmpty() && !positions.containsKey(node)) {
      Position position = new Position(Numbers.decimal(x), Numbers.decimal(y));
      if (Double.isFinite(position.x()) && Double.isFinite(position.y())) {
        positions.put(node, position);
      }
    }
  }

  public Map<Integer, String> labels() {
    return labels;
  }

  public Optional<Position> position(int node) {
    return Optional.ofNullable(positions.get(node));
  }

  void renumber(int[] places) {
    labels = renumbered(labels, places);
    positions = renumbered(positions, places);
  }

  private static <T> Map<Integer, T> renumbered(Map<Integer, T> values, int[] places) {
    Map<Integer, T> moved = HashMap.newHashMap(values.size());
    values.forEach((node, value) -> moved.put(places[node], value));
    return moved;
  }
}

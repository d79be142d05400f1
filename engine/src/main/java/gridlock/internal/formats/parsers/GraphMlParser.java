package gridlock.internal.formats.parsers;

import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.graph.DeclaredNodes;
import gridlock.internal.formats.graph.NodeDetails;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** GraphML. Graphs nested in nodes or edges join the outer one. */
final class GraphMlParser {
  private final ReadGraph graph;
  private final WeightAttribute weight;
  private final DeclaredNodes nodes;
  private final XmlFile xml;

  /** NetworkX declares one key for whole weights, and another for fractions. */
  private final Set<String> weightKeys = new HashSet<>();

  private final Map<String, String> nodeAttributesByKey = new HashMap<>();
  private @Nullable String defaultWeight;

  GraphMlParser(ReadGraph graph) {
    this.graph = graph;
    weight = new WeightAttribute(graph);
    xml = new XmlFile(graph.file);
    nodes = new DeclaredNodes(graph);
  }

  void parse() {
    xml.requireRoot("graphml", "GraphML or GEXF");
    while (xml.nextChild()) {
      if (xml.name().equals("graph")) {
        nodes.startGraph(xml.line());
      }
      element();
    }
    nodes.finish();
    // Whatever follows the root must be well formed too.
    xml.nextChild();
  }

  private void element() {
    switch (xml.name()) {
      case "key" -> key();
      case "node" -> node();
      case "edge" -> edge();
      case "hyperedge" -> throw xml.error("hyperedges are not read");
      case "locator" ->
          throw xml.error("a part of the graph is in another file, which is not read");
      case "data" -> xml.skip();
      default -> {
        graph.directed |= xml.has("edgedefault", "directed");
        xml.forEachChild(this::element);
      }
    }
  }

  private void key() {
    long line = xml.line();
    String id = xml.attribute("id", "");
    String name = xml.attribute("attr.name", xml.attribute("yfiles.type", id));
    String domain = xml.attribute("for", "all");
    boolean isWeight = domain.matches("edge|all") && weight.takes(name);
    if (isWeight) {
      weightKeys.add(id);
    }
    if (domain.matches("node|all")) {
      nodeAttributesByKey.put(id, name.toLowerCase(Locale.ROOT));
    }
    while (xml.nextChild()) {
      boolean isDefault = xml.name().equals("default");
      String value = XmlFile.decimal(xml.text(xml::skip));
      if (isWeight && isDefault) {
        if (defaultWeight != null && Numbers.decimal(defaultWeight) != Numbers.decimal(value)) {
          throw graph.file.error(line, "two keys give the weight different defaults");
        }
        defaultWeight = value;
      }
    }
  }

  private void node() {
    int node = nodes.node(xml.attribute("id"), xml.line());
    Map<String, String> attributes = new HashMap<>();
    while (xml.nextChild()) {
      if (!xml.name().equals("data")) {
        element();
        continue;
      }
      String name = nodeAttributesByKey.getOrDefault(xml.attribute("key", ""), "");
      String text = xml.text(() -> drawing(attributes));
      if (NodeDetails.reads(name) && !text.isEmpty()) {
        attributes.put(name, name.matches("label|name") ? text : XmlFile.decimal(text));
      }
    }
    graph.details.put(node, attributes);
  }

  /** yEd keeps a node's label and place in elements of its own. */
  private void drawing(Map<String, String> attributes) {
    String name = xml.name();
    if (name.equals("Geometry")) {
      attributes.putIfAbsent("x", xml.attribute("x", ""));
      attributes.putIfAbsent("y", xml.attribute("y", ""));
    }
    String text = xml.text(() -> drawing(attributes));
    if (name.equals("NodeLabel") || name.equals("Label.Text")) {
      attributes.putIfAbsent("label", text);
    }
  }

  private void edge() {
    long line = xml.line();
    String source = xml.attribute("source");
    String target = xml.attribute("target");
    graph.directed |= xml.has("directed", "true");
    String value = defaultWeight;
    while (xml.nextChild()) {
      if (xml.name().equals("data") && weightKeys.contains(xml.attribute("key", ""))) {
        value = XmlFile.decimal(xml.text(xml::skip));
      } else {
        element();
      }
    }
    nodes.edge(source, target, value, line);
  }
}

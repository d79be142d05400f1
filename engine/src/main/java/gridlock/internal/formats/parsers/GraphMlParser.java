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
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** GraphML. Graphs nested in nodes or edges join the outer one. */
final class GraphMlParser implements XmlFile.Parser {
  private final ReadGraph graph;
  private final WeightAttribute weight;
  private final DeclaredNodes nodes;

  /** NetworkX declares one key for whole weights, and another for fractions. */
  private final Set<String> weightKeys = new HashSet<>();

  private final Map<String, String> nodeAttributesByKey = new HashMap<>();
  private @Nullable String defaultWeight;

  GraphMlParser(ReadGraph graph, WeightAttribute weight) {
    this.graph = graph;
    this.weight = weight;
    nodes = new DeclaredNodes(graph);
  }

  @Override
  public void parse(XmlFile xml) throws XMLStreamException {
    xml.requireRoot("graphml", "GraphML or GEXF");

    while (xml.nextChild()) {
      if (xml.name().equals("graph")) {
        nodes.startGraph(xml.line());
      }
      element(xml);
    }
    nodes.finish();
  }

  private void element(XmlFile xml) throws XMLStreamException {
    switch (xml.name()) {
      case "key" -> key(xml);
      case "node" -> node(xml);
      case "edge" -> edge(xml);
      case "hyperedge" -> throw graph.file.error(xml.line(), "hyperedges are not read");
      case "locator" ->
          throw graph.file.error(
              xml.line(), "a part of the graph is in another file, which is not read");
      case "data" -> xml.skip();
      default -> {
        if (xml.attribute("edgedefault", "").equals("directed")) {
          graph.setDirected();
        }
        while (xml.nextChild()) {
          element(xml);
        }
      }
    }
  }

  private void key(XmlFile xml) throws XMLStreamException {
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
      String value = XmlFile.decimal(xml.text(XmlFile::skip));
      if (isWeight && isDefault) {
        if (defaultWeight != null && Numbers.decimal(defaultWeight) != Numbers.decimal(value)) {
          throw graph.file.error(line, "two keys give the weight different defaults");
        }
        defaultWeight = value;
      }
    }
  }

  private void node(XmlFile xml) throws XMLStreamException {
    int node = nodes.node(xml.attribute("id"), xml.line());
    Map<String, String> attributes = new HashMap<>();
    while (xml.nextChild()) {
      if (!xml.name().equals("data")) {
        element(xml);
        continue;
      }
      String name = nodeAttributesByKey.getOrDefault(xml.attribute("key", ""), "");
      String text = xml.text(child -> drawing(child, attributes));
      if (NodeDetails.reads(name) && !text.isEmpty()) {
        attributes.put(name, name.matches("label|name") ? text : XmlFile.decimal(text));
      }
    }
    graph.details.put(node, attributes);
  }

  /** yEd keeps a node's label and place in elements of its own. */
  private static void drawing(XmlFile xml, Map<String, String> attributes)
      throws XMLStreamException {
    String name = xml.name();
    if (name.equals("Geometry")) {
      attributes.putIfAbsent("x", xml.attribute("x", ""));
      attributes.putIfAbsent("y", xml.attribute("y", ""));
    }
    String text = xml.text(child -> drawing(child, attributes));
    if (name.equals("NodeLabel") || name.equals("Label.Text")) {
      attributes.putIfAbsent("label", text);
    }
  }

  private void edge(XmlFile xml) throws XMLStreamException {
    long line = xml.line();
    String source = xml.attribute("source");
    String target = xml.attribute("target");
    if (xml.attribute("directed", "").equals("true")) {
      graph.setDirected();
    }
    String value = defaultWeight;
    while (xml.nextChild()) {
      if (xml.name().equals("data") && weightKeys.contains(xml.attribute("key", ""))) {
        value = XmlFile.decimal(xml.text(XmlFile::skip));
      } else {
        element(xml);
      }
    }
    nodes.edge(source, target, value, line);
  }
}

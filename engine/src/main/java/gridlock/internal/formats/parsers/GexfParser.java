package gridlock.internal.formats.parsers;

import gridlock.internal.formats.graph.DeclaredNodes;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gephi's GEXF. Nested nodes join the others, and a dynamic graph has every edge it ever has. */
final class GexfParser {
  private final ReadGraph graph;
  private final WeightAttribute weight;
  private final DeclaredNodes nodes;
  private final XmlFile xml;
  private final Map<String, String> nodeTitles = new HashMap<>();
  private String weightId;
  private @Nullable String defaultWeight;

  GexfParser(ReadGraph graph) {
    this.graph = graph;
    weight = new WeightAttribute(graph);
    xml = new XmlFile(graph.file);
    nodes = new DeclaredNodes(graph);
    weightId = weight.name();
    // The specification's default.
    defaultWeight = weight.isDefault() ? "1" : null;
  }

  void parse() {
    xml.requireRoot("gexf", "GEXF");
    xml.forEachChild(this::element);
    nodes.finish();
    // Whatever follows the root must be well formed too.
    xml.nextChild();
  }

  private void element() {
    switch (xml.name()) {
      case "graph" -> graph();
      case "attributes" -> attributes();
      case "nodes", "edges" -> xml.forEachChild(this::element);
      case "node" -> node();
      case "edge" -> edge();
      default -> xml.skip();
    }
  }

  private void graph() {
    nodes.startGraph(xml.line());
    graph.directed |= xml.has("defaultedgetype", "directed");
    if (xml.has("mode", "dynamic")) {
      graph.note("the graph changes in time, and is read with the edges of all times");
    }
    xml.forEachChild(this::element);
  }

  private void attributes() {
    boolean ofEdges = xml.has("class", "edge");
    while (xml.nextChild()) {
      String id = xml.attribute("id", "");
      String title = xml.attribute("title", id);
      boolean isWeight = ofEdges && weight.takes(title);
      weightId = isWeight ? id : weightId;
      if (!ofEdges) {
        nodeTitles.put(id, title.toLowerCase(Locale.ROOT));
      }
      while (xml.nextChild()) {
        boolean isDefault = xml.name().equals("default");
        String value = xml.text(xml::skip);
        defaultWeight = isWeight && isDefault ? value : defaultWeight;
      }
    }
  }

  private void node() {
    int node = nodes.node(xml.attribute("id"), xml.line());
    Map<String, String> attributes = new HashMap<>();
    attributes.put("label", xml.attribute("label", ""));
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "position" -> {
          graph.details.putPosition(node, xml.attribute("x", ""), xml.attribute("y", ""));
          xml.skip();
        }
        case "attvalues" -> {
          while (xml.nextChild()) {
            attributes.putIfAbsent(nodeTitles.getOrDefault(key(), ""), xml.attribute("value", ""));
            xml.skip();
          }
        }
        default -> element();
      }
    }
    graph.details.put(node, attributes);
  }

  private void edge() {
    long line = xml.line();
    String source = xml.attribute("source");
    String target = xml.attribute("target");
    graph.directed |= xml.has("type", "directed");
    String own = xml.attribute("weight");
    String value = own != null && weight.takes("weight") ? own : defaultWeight;
    String listed = null;
    while (xml.nextChild()) {
      while (xml.nextChild()) {
        if (graph.isWeighted() && xml.name().equals("attvalue") && key().equals(weightId)) {
          if (listed != null && !listed.equals(xml.attribute("value"))) {
            throw xml.error("this edge's weight changes in time; give it one weight");
          }
          listed = xml.attribute("value", "");
        }
        xml.skip();
      }
    }
    value = listed == null ? value : listed;
    nodes.edge(source, target, value == null ? null : XmlFile.decimal(value), line);
  }

  /** GEXF 1.0 names an attribute by id, and later versions by for. */
  private String key() {
    return xml.attribute("for", xml.attribute("id", ""));
  }
}

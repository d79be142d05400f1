package gridlock.internal.formats.parsers;

import gridlock.internal.formats.graph.DeclaredNodes;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Gephi's GEXF. Nested nodes join the others, and a dynamic graph has every edge it ever has. */
final class GexfParser implements XmlFile.Parser {
  private final ReadGraph graph;
  private final WeightAttribute weight;
  private final DeclaredNodes nodes;
  private final Map<String, String> nodeTitles = new HashMap<>();
  private String weightId;
  private @Nullable String defaultWeight;

  GexfParser(ReadGraph graph, WeightAttribute weight) {
    this.graph = graph;
    this.weight = weight;
    nodes = new DeclaredNodes(graph);
    weightId = weight.name();
    // The specification's default.
    defaultWeight = weight.isDefault() ? "1" : null;
  }

  @Override
  public void parse(XmlFile xml) throws XMLStreamException {
    xml.requireRoot("gexf", "GEXF");
    children(xml);
    nodes.finish();
  }

  private void children(XmlFile xml) throws XMLStreamException {
    while (xml.nextChild()) {
      element(xml);
    }
  }

  private void element(XmlFile xml) throws XMLStreamException {
    switch (xml.name()) {
      case "graph" -> graph(xml);
      case "attributes" -> attributes(xml);
      case "nodes", "edges" -> children(xml);
      case "node" -> node(xml);
      case "edge" -> edge(xml);
      default -> xml.skip();
    }
  }

  private void graph(XmlFile xml) throws XMLStreamException {
    nodes.startGraph(xml.line());
    if (xml.attribute("defaultedgetype", "").equals("directed")) {
      graph.setDirected();
    }
    if (xml.attribute("mode", "").equals("dynamic")) {
      graph.note("the graph changes in time, and is read with the edges of all times");
    }
    children(xml);
  }

  private void attributes(XmlFile xml) throws XMLStreamException {
    boolean ofEdges = xml.attribute("class", "").equals("edge");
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
        String value = xml.text(XmlFile::skip);
        defaultWeight = isWeight && isDefault ? value : defaultWeight;
      }
    }
  }

  private void node(XmlFile xml) throws XMLStreamException {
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
            attributes.putIfAbsent(
                nodeTitles.getOrDefault(key(xml), ""), xml.attribute("value", ""));
            xml.skip();
          }
        }
        default -> element(xml);
      }
    }
    graph.details.put(node, attributes);
  }

  private void edge(XmlFile xml) throws XMLStreamException {
    long line = xml.line();
    String source = xml.attribute("source");
    String target = xml.attribute("target");
    if (xml.attribute("type", "").equals("directed")) {
      graph.setDirected();
    }
    String own = xml.attribute("weight");
    String value = own != null && weight.takes("weight") ? own : defaultWeight;
    String listed = null;
    while (xml.nextChild()) {
      while (xml.nextChild()) {
        if (graph.isWeighted() && xml.name().equals("attvalue") && key(xml).equals(weightId)) {
          if (listed != null && !listed.equals(xml.attribute("value"))) {
            throw graph.file.error(
                xml.line(), "this edge's weight changes in time; give it one weight");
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
  private static String key(XmlFile xml) {
    return xml.attribute("for", xml.attribute("id", ""));
  }
}

package gridlock.internal.formats;

import java.io.IOException;
import java.util.Objects;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** GraphML, streamed by the JDK's parser with DTDs and entities off. */
final class GraphMlParser {
  private final TextFile file;
  private final ReadGraph graph;
  private final DeclaredNodes nodes;
  private @Nullable String weightKey;
  private @Nullable String defaultWeight;
  private boolean inWeightKey;
  private boolean seenGraph;
  private @Nullable String source;
  private @Nullable String target;
  private @Nullable String weight;
  private long edgeLine;
  private int depth;

  /** The depth of the {@code data} element being passed over, whose content is anyone's. */
  private int foreignFrom = Integer.MAX_VALUE;

  GraphMlParser(TextFile file, ReadGraph graph) {
    this.file = file;
    this.graph = graph;
    nodes = new DeclaredNodes(file, graph);
  }

  void parse(Lines lines) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty("jdk.xml.maxElementDepth", DeclaredNodes.MAX_DEPTH);
    // These two count every &amp; in the file, and no other entity can exist here.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(lines.reader());
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT && ++depth <= foreignFrom) {
          start(xml, lines.number() + xml.getLocation().getLineNumber());
        } else if (event == XMLStreamConstants.END_ELEMENT && depth-- <= foreignFrom) {
          foreignFrom = Integer.MAX_VALUE;
          if (xml.getLocalName().equals("edge")) {
            nodes.edge(source, target, weight, edgeLine);
          }
        }
      }
    } catch (XMLStreamException e) {
      if (e.getNestedException() instanceof IOException cause) {
        throw cause;
      }
      long line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
      String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
      throw file.error(lines.number() + line, "the XML is malformed or cut short: " + cause);
    }
    nodes.finish();
  }

  private void start(XMLStreamReader xml, long line) throws XMLStreamException {
    String name = xml.getLocalName();
    if (depth == 1 && !name.equals("graphml")) {
      throw file.error(line, "this is XML or HTML, but not GraphML: its root is <" + name + ">");
    }
    switch (name) {
      case "key" -> {
        inWeightKey =
            "weight".equalsIgnoreCase(xml.getAttributeValue(null, "attr.name"))
                && Objects.requireNonNullElse(xml.getAttributeValue(null, "for"), "all")
                    .matches("edge|all");
        weightKey = inWeightKey ? xml.getAttributeValue(null, "id") : weightKey;
      }
      case "graph" -> {
        if (depth == 2 && seenGraph) {
          throw file.error(line, "a second graph starts here; keep one to a file");
        }
        seenGraph = true;
        if ("directed".equals(xml.getAttributeValue(null, "edgedefault"))) {
          graph.setDirected();
        }
      }
      case "node" -> nodes.node(xml.getAttributeValue(null, "id"), line);
      case "edge" -> {
        source = xml.getAttributeValue(null, "source");
        target = xml.getAttributeValue(null, "target");
        weight = defaultWeight;
        edgeLine = line;
      }
      case "hyperedge" -> throw file.error(line, "hyperedges are not read");
      case "default" -> defaultWeight = inWeightKey ? text(xml) : defaultWeight;
      case "data" -> {
        if (weightKey != null && weightKey.equals(xml.getAttributeValue(null, "key"))) {
          weight = text(xml);
        } else {
          foreignFrom = depth;
        }
      }
      default -> {}
    }
  }

  private String text(XMLStreamReader xml) throws XMLStreamException {
    depth--;
    return xml.getElementText().strip();
  }
}

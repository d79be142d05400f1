package gridlock.internal.formats.parsers;

import gridlock.BadInputException;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.TextFile;
import gridlock.internal.formats.graph.DeclaredNodes;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** An XML file's elements, streamed by the JDK's parser with DTDs and entities off. */
final class XmlFile {
  /** Reads the root element, whose start has been reached. */
  interface Parser {
    void parse(XmlFile xml) throws XMLStreamException;
  }

  private static final Pattern HEXADECIMAL =
      Pattern.compile(
          "(?i)[+-]?0x(\\p{XDigit}{1,30}\\.?|\\p{XDigit}{0,30}\\.\\p{XDigit}{1,30})p[+-]?\\d{1,4}");

  private final TextFile file;
  private final Lines lines;
  private final XMLStreamReader xml;

  private XmlFile(TextFile file, Lines lines) throws IOException, XMLStreamException {
    this.file = file;
    this.lines = lines;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty("jdk.xml.maxElementDepth", DeclaredNodes.MAX_DEPTH);
    // These two count every &amp; in the file, and no other entity can exist here.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    xml = factory.createXMLStreamReader(lines.reader());
    nextChild();
  }

  /** The name of the root element. */
  static String root(TextFile file) throws IOException {
    try (Lines lines = file.open()) {
      try {
        return new XmlFile(file, lines).name();
      } catch (XMLStreamException e) {
        throw malformed(file, lines, e);
      }
    }
  }

  static void parse(TextFile file, Lines lines, Parser parser) throws IOException {
    try {
      XmlFile xml = new XmlFile(file, lines);
      parser.parse(xml);
      // Whatever follows the root must be well formed too.
      xml.nextChild();
    } catch (XMLStreamException e) {
      throw malformed(file, lines, e);
    }
  }

  /** The number in decimals, where it has the hexadecimal form that Java and C write. */
  static String decimal(String number) {
    String text = number.strip();
    return HEXADECIMAL.matcher(text).matches() ? Double.toString(Double.parseDouble(text)) : text;
  }

  /** Goes to the start of the next child, or else to the end of the current element. */
  boolean nextChild() throws XMLStreamException {
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
        return event == XMLStreamConstants.START_ELEMENT;
      }
    }
    return false;
  }

  /** Goes to the end of the element that has just started. */
  void skip() throws XMLStreamException {
    while (nextChild()) {
      skip();
    }
  }

  /** The text of the element that has just started; each child of it goes to {@code child}. */
  String text(Parser child) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        child.parse(this);
      } else if (xml.isCharacters() && text.length() < Lines.MAX_LINE) {
        text.append(xml.getText());
      }
    }
    return text.toString().strip();
  }

  /** The current element's name, without a prefix. */
  String name() {
    return xml.getLocalName();
  }

  @Nullable String attribute(String name) {
    return xml.getAttributeValue(null, name);
  }

  String attribute(String name, String otherwise) {
    return Objects.requireNonNullElse(attribute(name), otherwise);
  }

  long line() {
    return lines.number() + xml.getLocation().getLineNumber();
  }

  void requireRoot(String name, String format) {
    if (!name().equals(name)) {
      throw file.error(
          line(), "this is XML or HTML, but not %s: its root is <%s>".formatted(format, name()));
    }
  }

  private static BadInputException malformed(TextFile file, Lines lines, XMLStreamException e)
      throws IOException {
    if (e.getNestedException() instanceof IOException cause) {
      throw cause;
    }
    long line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
    String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^.*Message: ", "");
    return file.error(lines.number() + line, "the XML is malformed or cut short: " + cause);
  }
}

package gridlock.internal.formats.parsers;

import gridlock.BadInputException;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.TextFile;
import gridlock.internal.formats.graph.DeclaredNodes;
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
  private static final Pattern HEXADECIMAL =
      Pattern.compile(
          "(?i)[+-]?0x(\\p{XDigit}{1,30}\\.?|\\p{XDigit}{0,30}\\.\\p{XDigit}{1,30})p[+-]?\\d{1,4}");

  private final TextFile file;
  private final Lines lines;
  private final XMLStreamReader xml;

  /** Reads up to the start of the root element. */
  XmlFile(TextFile file) {
    this.file = file;
    lines = file.open();
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty("jdk.xml.maxElementDepth", DeclaredNodes.MAX_DEPTH);
    // These two count every &amp; in the file, and no other entity can exist here.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    try {
      xml = factory.createXMLStreamReader(lines.reader());
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
    nextChild();
  }

  /** The number in decimals, where it has the hexadecimal form that Java and C write. */
  static String decimal(String number) {
    String text = number.strip();
    return HEXADECIMAL.matcher(text).matches() ? Double.toString(Double.parseDouble(text)) : text;
  }

  /** Goes to the start of the next child, or else to the end of the current element. */
  boolean nextChild() {
    while (next()) {
      if (xml.isStartElement()) {
        return true;
      }
    }
    return false;
  }

  /** Goes to the end of the element that has just started. */
  void skip() {
    forEachChild(this::skip);
  }

  /** Runs the action at the start of each child, which it must read to its end. */
  void forEachChild(Runnable action) {
    while (nextChild()) {
      action.run();
    }
  }

  /** The text of the element that has just started; each child of it goes to {@code child}. */
  String text(Runnable child) {
    StringBuilder text = new StringBuilder();
    while (next()) {
      if (xml.isStartElement()) {
        child.run();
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

  boolean has(String attribute, String value) {
    return value.equals(attribute(attribute));
  }

  BadInputException error(String cause) {
    return file.error(line(), cause);
  }

  long line() {
    return lines.number() + xml.getLocation().getLineNumber();
  }

  void requireRoot(String name, String format) {
    if (!name().equals(name)) {
      throw error("this is XML or HTML, but not %s: its root is <%s>".formatted(format, name()));
    }
  }

  /** Takes one event; false at the end of an element or of the file. */
  private boolean next() {
    try {
      return xml.next() != XMLStreamConstants.END_DOCUMENT && !xml.isEndElement();
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  private BadInputException malformed(XMLStreamException e) {
    long line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
    String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^.*Message: ", "");
    return file.error(lines.number() + line, "the XML is malformed or cut short: " + cause);
  }
}

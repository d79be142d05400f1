package gridlock.cli.report;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** An SVG document in the making, which ends with its picture's notes. */
public final class Svg {
  /** Which end of a text stands at its x. */
  public enum Anchor {
    START,
    MIDDLE,
    END
  }

  private static final int NOTE_SIZE = 11;
  private static final int NOTE_HEIGHT = 14;
  private static final int MARGIN = 10;

  /** A viewer without Helvetica may take a font that is this much wider. */
  private static final double WIDER = 1.17;

  private final StringBuilder body = new StringBuilder();

  /** Adds markup, in which the caller has escaped any text. */
  public Svg add(CharSequence markup) {
    body.append(markup);
    return this;
  }

  /** Adds an attribute, rounded to a tenth of a pixel. */
  public Svg attribute(String name, double value) {
    return attribute(name, number(value));
  }

  /** Adds an attribute whose value needs no escaping. */
  public Svg attribute(String name, String value) {
    body.append(' ').append(name).append("=\"").append(value).append('"');
    return this;
  }

  /** Opens a rectangle's tag, and leaves it open. */
  public Svg rectangle(double x, double y, double width, double height, int rgb) {
    add("<rect").attribute("x", x).attribute("y", y);
    return attribute("width", width).attribute("height", height).fill(rgb);
  }

  public Svg fill(int rgb) {
    return attribute("fill", colour(rgb));
  }

  /** Closes an open tag, with the text that a pointer brings up. */
  public Svg tooltip(String element, String text) {
    return add("><title>").add(Report.escape(text)).add("</title></").add(element).add(">\n");
  }

  public Svg text(double x, double y, int size, Anchor anchor, String text) {
    add("<text").attribute("x", x).attribute("y", y).attribute("font-size", size);
    add(
        switch (anchor) {
          case START -> ">";
          case MIDDLE -> " text-anchor=\"middle\">";
          case END -> " text-anchor=\"end\">";
        });
    return add(Report.escape(text)).add("</text>\n");
  }

  /** Text that reads upwards, centred on the place. */
  public Svg upright(double x, double y, int size, String text) {
    add("<g transform=\"translate(" + number(x) + " " + number(y) + ") rotate(-90)\">");
    return text(0, 0, size, Anchor.MIDDLE, text).add("</g>\n");
  }

  /** The height is that of the drawing; the notes add to it. */
  public String document(Picture picture, int width, int height) {
    int y = height;
    add("<g class=\"notes\" fill=\"#4b535e\">\n");
    for (String note : picture.notes()) {
      for (String line : lines(note, width - 2 * MARGIN)) {
        y += NOTE_HEIGHT;
        text(MARGIN, y, NOTE_SIZE, Anchor.START, line);
      }
    }
    return """
        <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %1$s %2$s" role="img" font-family="Helvetica, Arial, sans-serif">
        <title>%s</title>
        <desc>%s</desc>
        <rect width="100%%" height="100%%" fill="#fff"/>
        %s</g>
        </svg>
        """
        .formatted(
            width,
            y + MARGIN,
            Report.escape(picture.caption()),
            Report.escape(String.join(" ", picture.notes())),
            body);
  }

  public static String colour(int rgb) {
    return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
  }

  public static String number(double value) {
    long tenths = Math.round(10 * value);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }

  /** Breaks at blanks, but not around an equals sign, and inside a word that fills a line. */
  private static List<String> lines(String text, int width) {
    List<String> lines = new ArrayList<>();
    int from = 0;
    int blank = 0;
    double used = 0;
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) == ' '
          && !text.startsWith("=", at + 1)
          && !text.startsWith("=", at - 1)) {
        blank = at + 1;
      }
      used += WIDER * NOTE_SIZE * PlainFont.width(text.charAt(at));
      if (used > width && !Character.isLowSurrogate(text.charAt(at))) {
        int end = blank > from ? blank : at;
        lines.add(text.substring(from, end));
        from = end;
        at = end - 1;
        used = 0;
      }
    }
    lines.add(text.substring(from));
    return lines;
  }
}

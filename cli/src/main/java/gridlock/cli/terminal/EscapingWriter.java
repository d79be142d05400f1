package gridlock.cli.terminal;

import java.io.PrintWriter;
import java.util.HexFormat;
import java.util.regex.Pattern;

/**
 * Spells out the characters by which a name could command a terminal or reorder a line. The escapes
 * are JSON's, so JSON keeps its value.
 */
public final class EscapingWriter extends PrintWriter {
  /** Controls, line and paragraph separators, and Unicode's Bidi_Control. Joiners are text. */
  private static final Pattern CONTROL =
      Pattern.compile(
          "[\\p{Cc}\\p{Zl}\\p{Zp}\\x{61C}\\x{200E}\\x{200F}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}&&[^\\n\\t]]");

  EscapingWriter(PrintWriter out) {
    super(out);
  }

  public static String escape(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(found -> "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
  }

  @Override
  public void write(String text, int offset, int length) {
    String escaped = escape(text.substring(offset, offset + length));
    super.write(escaped, 0, escaped.length());
  }

  @Override
  public void write(char[] text, int offset, int length) {
    write(new String(text, offset, length));
  }

  @Override
  public void write(int character) {
    write(String.valueOf((char) character));
  }
}

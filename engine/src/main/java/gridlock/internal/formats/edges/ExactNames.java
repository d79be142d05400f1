package gridlock.internal.formats.edges;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.Numbers;
import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.List;

/**
 * How an edge list carries names that reading would otherwise trim, merge or doubt: a comment says
 * that they are exact, and characters that a table cannot hold are escaped as in a URL.
 */
public final class ExactNames {
  /** The comment, above the header. */
  public static final String MARK = "# Names: exact, with %XX escapes";

  private ExactNames() {}

  /** Whether these names need the mark to be read back as they are. */
  public static boolean areNeeded(List<String> names) {
    boolean numbers = names.stream().anyMatch(Numbers::isWhole);
    return names.stream()
        .anyMatch(
            name ->
                numbers != Numbers.isWhole(name)
                    || name.equals("source")
                    || !Numbers.canonicalId(name).equals(name)
                    || !escape(name).equals(name.replace("%", "%25")));
  }

  public static String escape(String name) {
    StringBuilder escaped = new StringBuilder();
    for (int k = 0; k < name.length(); k++) {
      char c = name.charAt(k);
      boolean outer = k == 0 || k == name.length() - 1;
      if (c < ' ' || c == '%' || c == Lines.BYTE_ORDER_MARK || (outer && Cells.isBlank(c))) {
        HexFormat.of()
            .withPrefix("%")
            .withUpperCase()
            .formatHex(escaped, String.valueOf(c).getBytes(UTF_8));
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }

  /**
   * The name that a cell stands for.
   *
   * @throws IllegalArgumentException if a % starts no escape
   */
  static String unescape(String cell) {
    return URLDecoder.decode(cell.replace("+", "%2B"), UTF_8);
  }
}

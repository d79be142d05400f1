package gridlock.internal.formats;

import gridlock.internal.formats.Rows.Row;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which columns of an edge list hold the two ends and the weight. */
record EdgeColumns(int source, int target, int weight) {
  static final EdgeColumns PLAIN = new EdgeColumns(0, 1, 2);

  private static final String SUFFIX = "(node|vertex)?(id|name)?";
  private static final Pattern SOURCE =
      Pattern.compile("(source|src|from|origin|(node|vertex|id)[1a])" + SUFFIX);
  private static final Pattern TARGET =
      Pattern.compile("(target|tgt|dst|dest|destination|to|(node|vertex|id)[2b])" + SUFFIX);
  private static final Pattern WEIGHT = Pattern.compile("weights?|w");
  private static final Pattern INDEX = Pattern.compile("|index|unnamed0");

  /** The columns, if the row names both ends in words that are known. */
  static @Nullable EdgeColumns named(Row row) {
    List<String> names = names(row);
    int source = find(names, SOURCE);
    int target = find(names, TARGET);
    return source < 0 || target < 0 ? null : withWeight(names, source, target);
  }

  /** The columns under a header in other words; pandas puts a nameless index first. */
  static EdgeColumns under(Row header) {
    List<String> names = names(header);
    int source = names.size() > 2 && isIndex(header.cell(0)) ? 1 : 0;
    return withWeight(names, source, source + 1);
  }

  static boolean isIndex(String name) {
    return INDEX.matcher(plain(name)).matches();
  }

  /** For rows that start with a row name that the header lacks, as R writes them. */
  EdgeColumns shifted() {
    return new EdgeColumns(source + 1, target + 1, weight + 1);
  }

  private static EdgeColumns withWeight(List<String> names, int source, int target) {
    int weight = find(names, WEIGHT);
    return new EdgeColumns(source, target, weight < 0 ? Math.max(source, target) + 1 : weight);
  }

  private static List<String> names(Row row) {
    return row.cells().stream().map(EdgeColumns::plain).toList();
  }

  /** A column's name without case, blanks or punctuation. */
  static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
  }

  private static int find(List<String> names, Pattern pattern) {
    for (int column = 0; column < names.size(); column++) {
      if (pattern.matcher(names.get(column)).matches()) {
        return column;
      }
    }
    return -1;
  }
}

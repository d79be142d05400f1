package gridlock.internal.formats.edges;

import gridlock.internal.formats.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names of a table's columns, and what the words in them are known to mean. */
public final class ColumnNames {
  /**
   * The columns of an edge's two ends.
   *
   * @param certain whether the words can mean nothing else, unlike a and b, or start and end
   */
  record Ends(int source, int target, boolean certain) {}

  /** Words for the first end, and those for the second that go with them. */
  private record Words(Pattern source, Pattern target, boolean certain) {
    Words(String source, String target, String rest, boolean certain) {
      this(
          Pattern.compile("(?:" + source + ")(" + rest + ")"),
          Pattern.compile("(?:" + target + ")(" + rest + ")"),
          certain);
    }
  }

  private static final String ID = "(?:node|vertex)?(?:id|name)?";
  private static final String PLACE =
      "(?:node|vertex|station|stop|airport|city|zone|bus|router|junction|id)(?:id|name|no|code)?";
  private static final String SOURCE = "source|src|from|origin|(?:node|vertex|id)[1a]";
  private static final String TARGET = "target|tgt|dst|dest|destination|to|(?:node|vertex|id)[2b]";

  /** In order of preference, for a header that has more than one pair. */
  private static final List<Words> ENDS =
      List.of(
          new Words("source|src", "target|tgt|dst|dest|destination", ID, true),
          new Words("from", "to", ID, true),
          new Words(SOURCE, TARGET, ID, true),
          new Words(
              SOURCE + "|start|init|tail|[auif]", TARGET + "|end|term|head|[bvjt]", PLACE, true),
          new Words("node(?:from|u|i|start)", "node(?:to|v|j|end)", ID, true),
          new Words("u", "v", "", false),
          new Words("i", "j", "", false),
          new Words("a", "b", "", false),
          new Words("start|tail|sender|parent", "end|head|receiver|recipient|child", "", false));

  private static final Pattern WEIGHT = Pattern.compile("weights?|w");
  private static final Pattern ROW_ID =
      Pattern.compile("|index|unnamed0|row|no|(edge|link|arc|row|osm|object|f)?id|edge|link|arc");
  private static final Pattern QUANTITY =
      Pattern.compile("weights?|length|capacity|cost|distance|flow|value|count|speed|lanes|time");
  private static final Pattern NO_QUANTITY =
      Pattern.compile("year|date|timestamp|type|kind|key|label|layer|oneway");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]");

  private final List<String> names;
  private final List<String> plain;

  /** No names stand for a table without a header. */
  public ColumnNames(List<String> names) {
    this.names = List.copyOf(names);
    plain = names.stream().map(ColumnNames::plain).toList();
  }

  /** Whether these are the column numbers that pandas or R writes for want of names. */
  static boolean countUp(List<String> names) {
    long start = names.isEmpty() ? -1 : Numbers.whole(names.getFirst());
    return (start == 0 || start == 1)
        && IntStream.range(0, names.size()).allMatch(k -> Numbers.whole(names.get(k)) == start + k);
  }

  /** For rows that start with a row name that the header lacks, as R writes them. */
  ColumnNames shifted() {
    return new ColumnNames(Stream.concat(Stream.of(""), names.stream()).toList());
  }

  int size() {
    return names.size();
  }

  /** The column's name or, if it has none but a number, its number from 1. */
  public String shown(int column) {
    return column < size() && !names.get(column).isEmpty() && !Numbers.isWhole(names.get(column))
        ? names.get(column)
        : Integer.toString(column + 1);
  }

  /** The column that the user means by a number from 1 or by a name; else -1. */
  public int find(String wanted) {
    if (wanted.matches("\\d{1,9}")) {
      return Integer.parseInt(wanted) - 1;
    }
    int exact = names.indexOf(wanted);
    return exact >= 0 || plain(wanted).isEmpty() ? exact : plain.indexOf(plain(wanted));
  }

  /** The ends, if known words name both. */
  @Nullable Ends ends() {
    for (Words words : ENDS) {
      for (int source : matching(words.source(), 8)) {
        for (int target : matching(words.target(), 8)) {
          if (rest(words.source(), source).equals(rest(words.target(), target))) {
            return new Ends(source, target, words.certain());
          }
        }
      }
    }
    int[] sources = matching(ENDS.get(2).source(), 1);
    int[] targets = matching(ENDS.get(2).target(), 1);
    return sources.length + targets.length == 2 ? new Ends(sources[0], targets[0], true) : null;
  }

  /** Whether known words name the first two columns as the ends. */
  public boolean startsWithEnds() {
    Ends ends = ends();
    return ends != null && ends.source() + ends.target() == 1;
  }

  /** The column named as the weight, or -1. */
  int weight() {
    return IntStream.of(matching(WEIGHT, 1)).findFirst().orElse(-1);
  }

  /** Whether the name is that of a row's or an edge's own id; pandas leaves it empty. */
  boolean isRowId(int column) {
    return is(ROW_ID, column);
  }

  /** Whether the name is that of a property of edges. */
  boolean isAttribute(int column) {
    return is(QUANTITY, column) || is(NO_QUANTITY, column);
  }

  boolean mayBeWeight(int column) {
    return !is(NO_QUANTITY, column) && !(isRowId(column) && !plain.get(column).isEmpty());
  }

  private boolean is(Pattern pattern, int column) {
    return column < size() && pattern.matcher(plain.get(column)).matches();
  }

  private int[] matching(Pattern pattern, int most) {
    return IntStream.range(0, size()).filter(column -> is(pattern, column)).limit(most).toArray();
  }

  /** What follows the word for an end, such as the id of source_id. */
  private String rest(Pattern pattern, int column) {
    Matcher matcher = pattern.matcher(plain.get(column));
    return matcher.matches() ? matcher.group(1) : "";
  }

  /** A name without case, blanks or punctuation. */
  private static String plain(String name) {
    return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}

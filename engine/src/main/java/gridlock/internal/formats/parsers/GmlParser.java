package gridlock.internal.formats.parsers;

import gridlock.internal.formats.Cells;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.graph.DeclaredNodes;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** GML: nested lists of keys and values. Nodes are known by id, since labels often repeat. */
final class GmlParser {
  private static final Pattern INTEGER = Pattern.compile("[+-]?\\d{1,18}");
  private static final Pattern ENTITY =
      Pattern.compile("&(#\\d{1,7}|#x\\p{XDigit}{1,6}|[a-z]{2,4});");
  private static final Map<String, String> ENTITIES =
      Map.of("amp", "&", "quot", "\"", "apos", "'", "lt", "<", "gt", ">");

  private final Lines lines;
  private final ReadGraph graph;
  private final DeclaredNodes nodes;
  private final WeightAttribute weight;

  /** Whether ids are integers, as the specification has them, so that +1 and 01 are 1. */
  private final boolean integerIds;

  private String line = "";
  private int at;

  GmlParser(ReadGraph graph, boolean integerIds) {
    this.graph = graph;
    this.integerIds = integerIds;
    lines = graph.file.open();
    weight = new WeightAttribute(graph);
    nodes = new DeclaredNodes(graph);
  }

  void parse() {
    list("", 0);
    nodes.finish();
  }

  /** Reads to the end of the list at that path, and returns its plain values. */
  private Map<String, String> list(String path, int depth) {
    long opened = lines.number();
    if (depth > DeclaredNodes.MAX_DEPTH) {
      throw lines.error("lists nest deeper than the limit of " + DeclaredNodes.MAX_DEPTH);
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (String key = token(); key != null || depth > 0; key = token()) {
      if ("]".equals(key) && depth > 0) {
        break;
      }
      String value = key == null ? null : token();
      if (key == null || value == null) {
        throw lines.error("the file is cut short: the list from line " + opened + " is still open");
      }
      if ((!Character.isLetter(key.charAt(0)) && key.charAt(0) != '_') || value.equals("]")) {
        throw lines.error("expected a key and its value, not " + Cells.quote(key + " " + value));
      }
      String name = key.toLowerCase(Locale.ROOT);
      if (value.equals("[")) {
        Map<String, String> inner = child(depth < 2 ? path + "/" + name : "other", depth + 1);
        if (path.equals("/graph/node") && name.equals("graphics")) {
          inner.keySet().retainAll(List.of("x", "y"));
          inner.forEach(values::putIfAbsent);
        }
        continue;
      }
      String text = value.startsWith("\"") ? value.substring(1) : value;
      String earlier = values.put(name, text);
      if (earlier != null && depth == 2 && name.matches("id|source|target")) {
        throw lines.error(name + " is given twice");
      }
      // NetworkX writes a pair of coordinates as the same key twice.
      if (earlier != null && name.equals("pos")) {
        values.putIfAbsent("x", earlier);
        values.putIfAbsent("y", text);
      }
    }
    return values;
  }

  private Map<String, String> child(String path, int depth) {
    long start = lines.number();
    if (path.equals("/graph")) {
      nodes.startGraph(start);
    }
    Map<String, String> values = list(path, depth);
    switch (path) {
      case "/graph/node" -> node(values, start);
      case "/graph/edge" -> edge(values, start);
      case "/graph" -> graph.directed = "1".equals(values.get("directed"));
      default -> {}
    }
    return values;
  }

  private void node(Map<String, String> values, long start) {
    if (values.containsKey("id")) {
      values.computeIfPresent("label", (_, label) -> unescaped(label));
      graph.details.put(nodes.node(id(values.get("id")), start), values);
    } else {
      // The specification lets a node without edges do without an id.
      graph.namelessNodes++;
    }
  }

  private void edge(Map<String, String> values, long start) {
    String source = id(values.remove("source"));
    String target = id(values.remove("target"));
    // Newman's collection calls the weight value.
    boolean byValue =
        weight.isDefault() && !values.containsKey("weight") && values.containsKey("value");
    String key = byValue ? "value" : weight.name();
    graph.setColumns("source", "target", key);
    nodes.edge(source, target, graph.isWeighted() ? values.remove(key) : null, start);
    values.keySet().forEach(graph::leaveUnused);
  }

  private @Nullable String id(@Nullable String text) {
    return integerIds && text != null && INTEGER.matcher(text).matches()
        ? Long.toString(Long.parseLong(text))
        : text;
  }

  /** GML is ASCII, and spells other characters as HTML does. */
  private static String unescaped(String text) {
    return ENTITY.matcher(text).replaceAll(entity -> Matcher.quoteReplacement(character(entity)));
  }

  private static String character(MatchResult entity) {
    String name = entity.group(1);
    if (!name.startsWith("#")) {
      return ENTITIES.getOrDefault(name, entity.group());
    }
    int code = Integer.parseInt(name.replaceFirst("#x?", ""), name.startsWith("#x") ? 16 : 10);
    boolean valid =
        Character.isValidCodePoint(code) && Character.getType(code) != Character.SURROGATE;
    return valid ? Character.toString(code) : entity.group();
  }

  /** The next token, or null. A string keeps its opening quote, to tell it from a bracket. */
  private @Nullable String token() {
    while (at == line.length() || isBlank(line.charAt(at)) || line.charAt(at) == '#') {
      if (at < line.length() && line.charAt(at) != '#') {
        at++;
      } else if (!nextLine()) {
        return null;
      }
    }
    int start = at++;
    char first = line.charAt(start);
    if (first == '"') {
      return string(start);
    }
    while (first != '['
        && first != ']'
        && at < line.length()
        && !isBlank(line.charAt(at))
        && "[]\"".indexOf(line.charAt(at)) < 0) {
      at++;
    }
    return line.substring(start, at);
  }

  private String string(int start) {
    long opened = lines.number();
    StringBuilder text = new StringBuilder();
    int from = start;
    int end = line.indexOf('"', at);
    while (end < 0) {
      text.append(line, from, line.length()).append('\n');
      if (!nextLine() || text.length() > Lines.MAX_LINE) {
        throw graph.file.error(opened, "a quote opens here and never closes");
      }
      from = 0;
      end = line.indexOf('"');
    }
    at = end + 1;
    return text.append(line, from, end).toString();
  }

  private boolean nextLine() {
    String next = lines.next();
    line = next == null ? "" : next;
    at = 0;
    return next != null;
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || Character.isSpaceChar(c);
  }
}

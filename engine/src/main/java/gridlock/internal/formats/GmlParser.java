package gridlock.internal.formats;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** GML: nested lists of keys and values. Nodes are known by id, since labels often repeat. */
final class GmlParser {
  private final TextFile file;
  private final Lines lines;
  private final ReadGraph graph;
  private final DeclaredNodes nodes;
  private String line = "";
  private int at;
  private boolean seenGraph;

  GmlParser(TextFile file, Lines lines, ReadGraph graph) {
    this.file = file;
    this.lines = lines;
    this.graph = graph;
    nodes = new DeclaredNodes(file, graph);
  }

  void parse() throws IOException {
    list("", 0);
    nodes.finish();
  }

  /** Reads to the end of the list at that path, and returns its plain values. */
  private Map<String, String> list(String path, int depth) throws IOException {
    long opened = lines.number();
    if (depth > DeclaredNodes.MAX_DEPTH) {
      throw lines.error("lists nest deeper than the limit of " + DeclaredNodes.MAX_DEPTH);
    }
    Map<String, String> values = new HashMap<>();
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
        child(depth < 2 ? path + "/" + name : "other", depth + 1);
      } else if (values.put(name, value.startsWith("\"") ? value.substring(1) : value) != null
          && name.matches("id|source|target")
          && depth == 2) {
        throw lines.error(name + " is given twice");
      }
    }
    return values;
  }

  private void child(String path, int depth) throws IOException {
    long start = lines.number();
    if (path.equals("/graph") && seenGraph) {
      throw file.error(start, "a second graph starts here; keep one to a file");
    }
    Map<String, String> values = list(path, depth);
    switch (path) {
      case "/graph/node" -> nodes.node(values.get("id"), start);
      case "/graph/edge" ->
          nodes.edge(
              values.get("source"),
              values.get("target"),
              values.containsKey("weight") ? values.get("weight") : values.get("value"),
              start);
      case "/graph" -> {
        seenGraph = true;
        if ("1".equals(values.get("directed"))) {
          graph.setDirected();
        }
      }
      default -> {}
    }
  }

  /** The next token, or null. A string keeps its opening quote, to tell it from a bracket. */
  private @Nullable String token() throws IOException {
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

  private String string(int start) throws IOException {
    long opened = lines.number();
    StringBuilder text = new StringBuilder();
    int from = start;
    int end = line.indexOf('"', at);
    while (end < 0) {
      text.append(line, from, line.length()).append('\n');
      if (!nextLine() || text.length() > Lines.MAX_LINE) {
        throw file.error(opened, "a quote opens here and never closes");
      }
      from = 0;
      end = line.indexOf('"');
    }
    at = end + 1;
    return text.append(line, from, end).toString();
  }

  private boolean nextLine() throws IOException {
    String next = lines.next();
    line = next == null ? "" : next;
    at = 0;
    return next != null;
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || Character.isSpaceChar(c);
  }
}

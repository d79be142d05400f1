package gridlock.internal.formats.parsers;

import gridlock.graph.GraphFormat;
import gridlock.internal.formats.Lines;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.TextFile;
import gridlock.internal.formats.graph.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises a graph file by its first lines or, for formats that have no mark, by its name. */
final class FormatDetector {
  private static final int MAX_LINES = 1000;
  private static final int MAX_LENGTH = 1000;

  private static final Pattern XML =
      Pattern.compile("(?i)<(\\?xml|!|html|([\\w.-]+:)?(graphml|gexf))");
  private static final Pattern JSON_OR_DOT =
      Pattern.compile("\\{\\s*(\".*)?|\\[\\s*([\\[{].*)?|(?i)(strict\\s+)?(di)?graph\\b.*\\{.*");
  private static final Pattern GML = Pattern.compile("(?i)(^|\\s)graph\\s*+\\[");
  private static final Pattern PAJEK = Pattern.compile("(?i)\\*vertices\\s+\\d+.*");
  private static final Pattern TNTP = Pattern.compile("(?i)<(NUMBER OF \\w+|END OF METADATA)>.*");
  private static final Pattern DIMACS = Pattern.compile("p\\s+[a-z]+\\s+\\d+\\s+\\d+(\\s+\\d+)?");
  private static final Pattern METIS =
      Pattern.compile("[1-9]\\d*\\s+\\d+(\\s+[01]{1,3}(\\s+\\d+)?)?");

  /** A line with one of the kinds of interaction that Cytoscape's manual lists, or a lone node. */
  private static final Pattern SIF =
      Pattern.compile("\\S+|\\S+\\s+(pp|pd|pr|rc|cr|gl|pm|mp)\\s+\\S.*");

  /** NetworkX starts its adjacency lists, and nothing else, with the time. */
  private static final Pattern NETWORKX_TIME = Pattern.compile("# GMT \\w{3} \\w{3} .*");

  private FormatDetector() {}

  /** METIS means only that the file starts as METIS does, and EDGES may still be a matrix. */
  static GraphFormat detect(TextFile file, ReadOptions options) {
    List<String> all = head(file);
    List<String> content = all.stream().filter(line -> "#%".indexOf(line.charAt(0)) < 0).toList();
    if (all.stream()
        .takeWhile(line -> "#%".indexOf(line.charAt(0)) >= 0)
        .anyMatch(line -> line.matches("(?i)%+\\s*MatrixMarket.*"))) {
      return GraphFormat.MTX;
    }
    if (content.isEmpty()) {
      throw file.error("has no edges: it is empty, or all comments");
    }
    // What Gridlock writes is an edge list, whatever its name and its nodes' names.
    if (all.getFirst().matches("# Nodes: \\d+ Edges: \\d+")) {
      return GraphFormat.EDGES;
    }
    GraphFormat marked = byMark(file, content);
    boolean table = options.header() != null || !options.columns().isEmpty();
    if (marked != GraphFormat.EDGES || table) {
      return marked;
    }
    if (file.hasExtension("adjlist")
        || all.stream().limit(3).anyMatch(NETWORKX_TIME.asMatchPredicate())) {
      return GraphFormat.ADJLIST;
    }
    if (file.hasExtension("sif") || isSif(content)) {
      return GraphFormat.SIF;
    }
    if (isTrivialGraphFormat(file)) {
      throw file.error(
          "lists nodes and then, after a #, edges (TGF); keep only the edges, or save it as GraphML");
    }
    return METIS.matcher(content.getFirst()).matches() ? GraphFormat.METIS : GraphFormat.EDGES;
  }

  private static GraphFormat byMark(TextFile file, List<String> content) {
    String first = content.getFirst();
    if (XML.matcher(first).lookingAt()) {
      return new XmlFile(file).name().equals("gexf") ? GraphFormat.GEXF : GraphFormat.GRAPHML;
    }
    if (first.matches("(?i)\\*(network|vertices).*")
        || content.stream().anyMatch(PAJEK.asMatchPredicate())) {
      return GraphFormat.PAJEK;
    }
    if (JSON_OR_DOT.matcher(first).matches()) {
      throw file.error("looks like JSON or DOT; save the network as an edge list, GML or GraphML");
    }
    if (content.stream().limit(30).anyMatch(TNTP.asMatchPredicate())) {
      return GraphFormat.TNTP;
    }
    Stream<String> pastComments = content.stream().dropWhile(line -> line.startsWith("c"));
    if (pastComments.limit(1).anyMatch(DIMACS.asMatchPredicate())) {
      return GraphFormat.DIMACS;
    }
    return GML.matcher(String.join("\n", content)).find() ? GraphFormat.GML : GraphFormat.EDGES;
  }

  private static boolean isSif(List<String> content) {
    return content.stream().allMatch(SIF.asMatchPredicate())
        && content.stream().filter(line -> line.split("\\s+").length > 2).count() > 1;
  }

  /** Whether nodes in the order of their numbers lead up to a line that is only a #. */
  private static boolean isTrivialGraphFormat(TextFile file) {
    Lines lines = file.open();
    long previous = -1;
    for (String line = lines.nextContent(""); line != null; line = lines.nextContent("")) {
      if (line.equals("#")) {
        return previous > 0;
      }
      String[] parts = line.split("\\s+", 3);
      long id = Numbers.whole(parts[0]);
      boolean label = parts.length == 1 || !Numbers.isNumber(parts[1]);
      if (id <= previous || !(label || file.hasExtension("tgf"))) {
        return false;
      }
      previous = id;
    }
    return false;
  }

  /** The starts of the first lines that are not blank; past the limit, comments are left out. */
  private static List<String> head(TextFile file) {
    List<String> head = new ArrayList<>();
    Lines lines = file.open();
    long characters = 0;
    while (head.size() < MAX_LINES && characters < 1 << 22) {
      String line = lines.nextContent(head.size() < MAX_LINES / 2 ? "" : "#%");
      if (line == null) {
        break;
      }
      characters += "#%".indexOf(line.charAt(0)) < 0 ? line.length() : 0;
      head.add(line.substring(0, Math.min(line.length(), MAX_LENGTH)));
    }
    return head;
  }
}

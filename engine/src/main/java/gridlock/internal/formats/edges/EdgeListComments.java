package gridlock.internal.formats.edges;

import gridlock.internal.formats.Preview;
import gridlock.internal.formats.Rows.Line;
import gridlock.internal.formats.graph.ReadGraph;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the comments above an edge list state, in the words of SNAP, KONECT or Gridlock. */
final class EdgeListComments {
  private static final Pattern EDGE_COUNT =
      Pattern.compile("(?i)#.*\\bnodes: ?\\d+ edges: ?(\\d{1,15})|% ?(\\d{1,15}) \\d+ \\d+");

  private final ReadGraph graph;
  private long promised;
  private long promiseLine;
  private boolean konect;

  EdgeListComments(ReadGraph graph, Preview preview, long firstEdgeLine) {
    this.graph = graph;
    for (Line comment : preview.comments()) {
      if (comment.number() < firstEdgeLine && comment.text().length() < 1000) {
        String text = comment.text().replace(preview.delimiter(), ' ');
        read(text.strip().replaceAll("\\s+", " "), comment);
        graph.exactIds |= comment.text().startsWith(ExactNames.MARK);
      }
    }
  }

  /** Whether they mark a format whose first two columns are the ends. */
  boolean putEndsFirst() {
    return konect || promiseLine > 0;
  }

  /** KONECT leaves out a weight of 1. */
  boolean isKonect() {
    return konect;
  }

  void checkCount(int edges, long lastLine) {
    // SNAP counts an undirected edge twice in some files.
    if (edges < promised && 2L * edges != promised) {
      throw graph.file.error(
          lastLine,
          "the file is cut short: it has %s edges, and line %s promises %s"
              .formatted(edges, promiseLine, promised));
    }
  }

  private void read(String text, Line line) {
    Matcher count = EDGE_COUNT.matcher(text);
    if (count.matches()) {
      promised = Long.parseLong(count.group(count.group(1) == null ? 2 : 1));
      promiseLine = line.number();
    }
    konect |= text.matches("% ?a?sym\\b.*");
    graph.directed |= text.matches("(?i)# ?directed graph.*|% ?asym\\b.*");
    if (text.matches("% ?bip\\b.*")) {
      throw line.error(
          "a bipartite KONECT file numbers both sides from 1; give the sides different ids");
    }
  }
}

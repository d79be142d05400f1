package gridlock.graph;

import java.util.ArrayList;
import java.util.List;

/**
 * What was left out to make a source a simple undirected graph.
 *
 * @param repeatedEdges edges given again in the same direction
 * @param reversedEdges edges given again in the opposite direction
 * @param directed whether the source said that its edges are directed
 * @param otherComponentNodes nodes outside the largest component, if only that was kept
 */
public record Cleanup(
    int selfLoops,
    int repeatedEdges,
    int reversedEdges,
    boolean directed,
    int isolatedNodes,
    int otherComponentNodes) {

  /** A phrase for each thing that happened. */
  public List<String> phrases() {
    List<String> phrases = new ArrayList<>();
    add(phrases, selfLoops, "self-loop", " dropped");
    add(phrases, repeatedEdges, "repeated edge", " merged");
    add(phrases, reversedEdges, "edge", " given in both directions merged");
    if (directed) {
      phrases.add("directed edges read as undirected");
    }
    add(phrases, isolatedNodes, "isolated node", " left out");
    add(phrases, otherComponentNodes, "node", " outside the largest component left out");
    return phrases;
  }

  Cleanup withOtherComponents(int nodes) {
    return new Cleanup(selfLoops, repeatedEdges, reversedEdges, directed, isolatedNodes, nodes);
  }

  private static void add(List<String> phrases, int count, String noun, String rest) {
    if (count > 0) {
      phrases.add(count + " " + noun + (count == 1 ? "" : "s") + rest);
    }
  }
}

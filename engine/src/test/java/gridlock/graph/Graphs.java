package gridlock.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Graphs as plain values, and from plain text. */
final class Graphs {
  private Graphs() {}

  /** Each edge once, by name, with its weight if it has one. */
  static List<String> edges(Graph graph) {
    List<String> edges = new ArrayList<>();
    for (int node = 0; node < graph.nodes(); node++) {
      for (int k = 0; k < graph.degree(node); k++) {
        if (graph.neighbour(node, k) > node) {
          edges.add(
              graph.name(node)
                  + "-"
                  + graph.name(graph.neighbour(node, k))
                  + (graph.weighted() ? ":" + graph.weight(node, k) : ""));
        }
      }
    }
    return edges;
  }

  /** Each edge as the set of its ends' names. */
  static Set<Set<String>> pairs(Graph graph) {
    Set<Set<String>> pairs = new HashSet<>();
    for (int node = 0; node < graph.nodes(); node++) {
      for (int k = 0; k < graph.degree(node); k++) {
        pairs.add(Set.of(graph.name(node), graph.name(graph.neighbour(node, k))));
      }
    }
    return pairs;
  }

  /** Reads the bytes from a file whose name starts with "network" and has that ending. */
  static Graph read(byte[] bytes, String ending, UnaryOperator<GraphFile> options) {
    try {
      Path file = Files.createTempFile("network", ending);
      try {
        return options.apply(GraphFile.at(Files.write(file, bytes))).read();
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Graph read(String text, UnaryOperator<GraphFile> options) {
    return read(text.getBytes(UTF_8), "", options);
  }

  static Graph read(String text) {
    return read(text, file -> file);
  }
}

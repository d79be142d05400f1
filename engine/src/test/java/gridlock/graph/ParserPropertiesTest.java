package gridlock.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridlock.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;

class ParserPropertiesTest {
  /** The formats that a graph is written in. */
  enum Spelling {
    BLANKS,
    CSV,
    MTX,
    GML,
    GRAPHML,
    PAJEK,
    METIS
  }

  @Property(seed = "1", tries = 200)
  void aGraphComesBackFromAnyFormat(
      @ForAll long seed,
      @ForAll Spelling spelling,
      @ForAll("lineEnds") String lineEnd,
      @ForAll("charsets") Charset charset)
      throws IOException {
    Graph graph = GraphSource.scaleFree(30, 2.5, 2, 8).draw(seed, 0);
    Graph read = read(write(graph, spelling).replace("\n", lineEnd).getBytes(charset));
    assertThat(neighbours(read)).isEqualTo(neighbours(graph));
  }

  /** These formats say how much is to come. Only the last number can lose digits unseen. */
  @Property(seed = "2", tries = 300)
  void aFileThatIsCutShortIsRefused(
      @ForAll long seed,
      @ForAll("counted") Spelling spelling,
      @ForAll @DoubleRange(min = 0.2, max = 0.9) double share) {
    String text = write(GraphSource.regular(30, 4).draw(seed, 0), spelling);
    assertThatThrownBy(() -> read(text.substring(0, (int) (share * text.length())).getBytes(UTF_8)))
        .isInstanceOf(BadInputException.class);
  }

  @Property(seed = "3", tries = 1500)
  void damageGivesAGraphOrAMessage(@ForAll long seed, @ForAll Spelling spelling)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes = write(GraphSource.regular(6, 3).draw(seed, 0), spelling).getBytes(UTF_8);
    byte[] likely = " \n\r\t\"'[]<>&#%*,;.-e019".getBytes(UTF_8);
    for (int k = random.nextInt(1, 5); k > 0; k--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextInt(4) == 0 ? (byte) random.nextInt() : likely[random.nextInt(likely.length)];
    }
    try {
      assertThat(read(bytes).edges()).isPositive();
    } catch (BadInputException e) {
      assertThat(e.getMessage()).contains("network");
    }
  }

  @Provide
  Arbitrary<String> lineEnds() {
    return Arbitraries.of("\n", "\r\n", "\r");
  }

  @Provide
  Arbitrary<Charset> charsets() {
    return Arbitraries.of(UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16BE);
  }

  @Provide
  Arbitrary<Spelling> counted() {
    return Arbitraries.of(Spelling.MTX, Spelling.GML, Spelling.GRAPHML, Spelling.METIS);
  }

  private static String write(Graph graph, Spelling spelling) {
    Function<String, String> edges =
        format ->
            Graphs.edges(graph).stream()
                .map(
                    edge ->
                        format.formatted(
                            Arrays.stream(edge.split("-"))
                                .map(id -> Integer.parseInt(id) + 1)
                                .toArray()))
                .collect(Collectors.joining());
    Function<String, String> nodes =
        format ->
            IntStream.rangeClosed(1, graph.nodes())
                .mapToObj(format::formatted)
                .collect(Collectors.joining());
    return switch (spelling) {
      case BLANKS -> edges.apply("%s  %s\n");
      case CSV -> "target,source\n" + edges.apply("\"%s\",%s\n");
      case MTX ->
          "%%MatrixMarket matrix coordinate real general\n"
              + graph.nodes()
              + " "
              + graph.nodes()
              + " "
              + graph.edges()
              + "\n"
              + edges.apply("%s %s 1.5\n");
      case GML ->
          "graph [\n"
              + nodes.apply("node [ id %s ]\n")
              + edges.apply("edge [ source %s target %s ]\n")
              + "]\n";
      case GRAPHML ->
          "<graphml><graph>\n"
              + edges.apply("<edge source='%s' target='%s'/>\n")
              + nodes.apply("<node id='%s'/>\n")
              + "</graph></graphml>\n";
      case PAJEK ->
          "*Vertices "
              + graph.nodes()
              + "\n"
              + nodes.apply("%s \"n\"\n")
              + "*Edges\n"
              + edges.apply("%s %s\n");
      case METIS ->
          graph.nodes()
              + " "
              + graph.edges()
              + "\n"
              + neighbours(graph).stream()
                  .map(
                      list ->
                          list.stream().map(node -> node + 1 + " ").collect(Collectors.joining())
                              + "\n")
                  .collect(Collectors.joining());
    };
  }

  private static List<List<Integer>> neighbours(Graph graph) {
    return IntStream.range(0, graph.nodes())
        .mapToObj(
            node ->
                IntStream.range(0, graph.degree(node))
                    .mapToObj(k -> graph.neighbour(node, k))
                    .toList())
        .toList();
  }

  private static Graph read(byte[] bytes) throws IOException {
    Path file = Files.createTempFile("network", "");
    try {
      return GraphFile.at(Files.write(file, bytes)).read();
    } finally {
      Files.delete(file);
    }
  }
}

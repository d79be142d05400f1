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
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    METIS,
    TNTP,
    DIMACS,
    GEXF,
    SIF,
    ADJLIST,
    MATRIX
  }

  @Property(seed = "1", tries = 200)
  void aGraphComesBackFromAnyFormat(
      @ForAll long seed,
      @ForAll Spelling spelling,
      @ForAll("lineEnds") String lineEnd,
      @ForAll("charsets") Charset charset) {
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
  void damageGivesAGraphOrAMessage(@ForAll long seed, @ForAll Spelling spelling) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes = write(GraphSource.regular(6, 3).draw(seed, 0), spelling).getBytes(UTF_8);
    byte[] likely = " \n\r\t\"'[]<>&#%*,;.-e019".getBytes(UTF_8);
    for (int k = random.nextInt(1, 5); k > 0; k--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextInt(4) == 0 ? (byte) random.nextInt() : likely[random.nextInt(likely.length)];
    }
    requireGraphOrMessage(() -> read(bytes));
  }

  /** The sample files reach the parts of each format that the spellings above do not. */
  @Property(seed = "4", tries = 1000)
  void aDamagedSampleGivesAGraphOrAMessage(@ForAll long seed, @ForAll("samples") Path sample)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(Files.readString(sample));
    for (int k = random.nextInt(1, 4); k > 0 && !text.isEmpty(); k--) {
      int from = random.nextInt(text.length());
      int to = Math.min(text.length(), from + random.nextInt(1, 30));
      switch (random.nextInt(4)) {
        case 0 -> text.delete(from, to);
        case 1 -> text.insert(random.nextInt(text.length()), text.substring(from, to));
        case 2 -> text.setLength(to);
        default -> text.setCharAt(from, " \n\t\",;:~*-0".charAt(random.nextInt(11)));
      }
    }
    String ending = "-" + sample.getFileName();
    boolean weighted = random.nextBoolean();
    requireGraphOrMessage(
        () ->
            Graphs.read(
                text.toString().getBytes(UTF_8),
                ending,
                file -> weighted ? file.withWeights() : file));
  }

  private static void requireGraphOrMessage(Supplier<Graph> reading) {
    try {
      assertThat(reading.get().edges()).isPositive();
    } catch (BadInputException e) {
      assertThat(e.getMessage()).contains("network");
    }
  }

  @Provide
  Arbitrary<Path> samples() throws IOException {
    try (Stream<Path> files = Files.list(SampleFilesTest.FOLDER)) {
      return Arbitraries.of(files.sorted().toList());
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
    return Arbitraries.of(
        Spelling.MTX, Spelling.GML, Spelling.GRAPHML, Spelling.METIS, Spelling.TNTP, Spelling.GEXF);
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
      case TNTP ->
          "<NUMBER OF NODES> %s\n<NUMBER OF LINKS> %s\n<END OF METADATA>\n~\tinit_node\tterm_node\tcapacity\t;\n"
                  .formatted(graph.nodes(), graph.edges())
              + edges.apply("\t%s\t%s\t900\t;\n");
      case DIMACS ->
          "c roads\np sp %s %s\n".formatted(graph.nodes(), graph.edges())
              + edges.apply("a %s %s 3\n");
      case GEXF ->
          "<gexf><graph><nodes>\n"
              + nodes.apply("<node id='%s' label='n'/>\n")
              + "</nodes><edges>\n"
              + edges.apply("<edge source='%s' target='%s'/>\n")
              + "</edges></graph></gexf>\n";
      case SIF -> edges.apply("n%02d pp n%02d\n");
      case ADJLIST ->
          "# GMT Mon Jan  5 10:00:00 2026\n"
              + lines(
                  graph,
                  node -> Stream.concat(Stream.of(node), neighbours(graph).get(node).stream()));
      case MATRIX ->
          lines(
              graph,
              node -> {
                List<Integer> joined = neighbours(graph).get(node);
                return IntStream.range(0, graph.nodes())
                    .mapToObj(other -> joined.contains(other) ? 1 : 0);
              });
      case METIS ->
          graph.nodes()
              + " "
              + graph.edges()
              + "\n"
              + lines(graph, node -> neighbours(graph).get(node).stream().map(other -> other + 1));
    };
  }

  /** A line of numbers for each node. */
  private static String lines(Graph graph, IntFunction<Stream<Integer>> numbers) {
    return IntStream.range(0, graph.nodes())
        .mapToObj(
            node ->
                numbers.apply(node).map(number -> number + " ").collect(Collectors.joining())
                    + "\n")
        .collect(Collectors.joining());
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

  private static Graph read(byte[] bytes) {
    return Graphs.read(bytes, "", file -> file);
  }
}

package gridlock.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import gridlock.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFileTest {
  private static final List<String> KITE = List.of("1-2", "1-3", "2-3", "3-4");
  private static final String GRAPHML =
      "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'><key id='w' for='edge' attr.name='weight'><default>1</default></key><graph edgedefault='undirected'>\n"
          + "<node id='1'/><node id='2'/><node id='3'/><node id='4'/>\n<edge source='1' target='2'><data key='w'>0.5</data></edge><edge source='1' target='3'/>\n"
          + "<edge source='2' target='3'/><edge source='3' target='4'/></graph></graphml>";

  @TempDir Path folder;

  static Stream<String> spellings() {
    return Stream.of(
        "# SNAP\n# Nodes: 4 Edges: 4\n1\t2\n1\t3\n2\t3\n3\t4\n",
        "% sym unweighted\n% 4 4 4\n1 2 \n1 3 \n2 3 \n3 4",
        "1 2 {}\n1 3 {'weight': 2, 'a': 'x y'}\n2 3 {}\n3 4 {}\n",
        "1.000000000000000000e+00 2.000000000000000000e+00\n1.0e+00 3.0e+00\n2.0 3.0\n3.0 4.0\n",
        ",source,target\n0,1,2\n1,1,3\n2,2,3\n3,3,4\n",
        "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 1 3\n\"3\" 2 3\n\"4\" 3 4\n",
        "My network;;\r\n;;\r\nSource;Target;Length\r\n1;2;0,5\r\n;;\r\n1;3;1,5\r\n2;3;2\r\n3;4;7\r\n",
        "sep=|\n1|2\n1|3\n2|3\n3|4\n",
        "1 2\r1 3\r2 3\r3 4\r",
        "\uFEFF1,2\n2,1\n1,3\n3,3\n2,3\n3,4\n3,4\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n% note\n4 4 4\n2 1\n3 1\n3 2\n4 3\n",
        "Creator \"x\"\ngraph [ node [ id 1 label \"a ] b\" ] node [ id 2 ] node [ id 3 ] node [ id 4 ]\nedge [ source 1 target 2 ] edge [ source 1 target 3 ] edge [ source 2 target 3 ] edge [ source 3 target 4 ] ]",
        GRAPHML,
        "*Vertices 4\n1 \"a\"\n2 \"b\"\n*Edges\n1 2\n1 3\n*Arcslist\n3 2 4\n",
        "% METIS\n4 4\n2 3\n1 3\n1 2 4\n3\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameGraph(String text) throws IOException {
    assertThat(Graphs.edges(file(text.getBytes(UTF_8)).read())).isEqualTo(KITE);
    assertThat(Graphs.edges(file(text.getBytes(StandardCharsets.UTF_16LE)).read())).isEqualTo(KITE);
    assertThat(Graphs.edges(file(gzipped(text)).read())).isEqualTo(KITE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void namesSurviveTheirEncoding(String encoding) throws IOException {
    byte[] bytes = "from,to\nZürich,\"Köln, Hbf\"\nZürich,Genève\n".getBytes(encoding);
    assertThat(Graphs.edges(file(bytes).read()))
        .containsExactly("Genève-Zürich", "Köln, Hbf-Zürich");
  }

  @Test
  void idsMayHaveGapsAndSixtyFourBits() throws IOException {
    assertThat(Graphs.edges(file("7 9007199254740993\n7 -3\n").read()))
        .containsExactly("-3-7", "7-9007199254740993");
  }

  @Test
  void aThirdColumnIsAWeightOnlyWhenAsked() throws IOException {
    GraphFile file = file("1;2;0,5\n2;3;4\n");
    assertThat(Graphs.edges(file.read())).containsExactly("1-2", "2-3");
    assertThat(Graphs.edges(file.withWeights().read())).containsExactly("1-2:0.5", "2-3:4.0");
    assertThat(Graphs.edges(file(GRAPHML).withWeights().read())).startsWith("1-2:0.5", "1-3:1.0");
  }

  @Test
  void whatIsLeftOutIsReported() throws IOException {
    Graph graph = file("1 2\n2 1\n1 2\n5 5\n2 3\n8 9\n").read();
    assertThat(String.join("; ", graph.remarks()))
        .contains(
            "1 self-loop", "1 repeated edge", "both directions", "1 isolated node", "2 components");
    assertThat(Graphs.edges(graph.largestComponent())).containsExactly("1-2", "2-3");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("", "empty"),
        arguments("1,2\n#N/A,3\n2,3\n", "line 2"),
        arguments("1 2\n2 3\n3 4\n5\n", "line 4"),
        arguments("1 2\n2 3\n3 4\n4 5\n5 x\n6 7\n7 8\n8 9\n", "line 5"),
        arguments("# Nodes: 4 Edges: 5\n1 2\n2 3\n", "cut short"),
        arguments("0 1 2\n3 0 1\n1 1 0\n", "matrix"),
        arguments("1,2\n1.23457E+15,3\n", "lost digits"),
        arguments("alpha,beta\nann,bob\nbob,cy\nann,cy\n", "--header"),
        arguments("%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n", "cut short"),
        arguments(
            "%%MatrixMarket matrix coordinate pattern general\n3000000000 3000000000 3\n", "limit"),
        arguments("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "never declared"),
        arguments("graph [ node [ id 1 ]", "cut short"),
        arguments("graph [" + " a [".repeat(500), "limit"),
        arguments(GRAPHML.substring(0, 250), "cut short"),
        arguments("<graphml>" + "<a>".repeat(500), "line 1"),
        arguments("*Vertices 2\n*Edges\n1 3\n", "line 3"),
        arguments("PK\3\4....", "Excel"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamed(String text, String cause) throws IOException {
    GraphFile file = file(text);
    assertThatThrownBy(file::read)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("network", cause);
  }

  @Test
  void aGzipFileThatIsCutShortIsRefused() throws IOException {
    byte[] whole = gzipped("1 2\n2 3\n".repeat(100));
    GraphFile file = file(Arrays.copyOf(whole, whole.length - 9));
    assertThatThrownBy(file::read).hasMessageContaining("cut short");
  }

  /** It is longer than what the detection of its format reads. */
  @Test
  void aLongXmlFileWithoutTheEndOfItsGzipTrailerIsRefused() throws IOException {
    String edges = "<edge source='1' target='2'/>\n".repeat(10_000);
    byte[] whole = gzipped(GRAPHML.replace("</graph>", edges + "</graph>"));
    assertThat(Graphs.edges(file(whole).read())).isEqualTo(KITE);
    GraphFile file = file(Arrays.copyOf(whole, whole.length - 4));
    assertThatThrownBy(file::read).hasMessageContaining("its gzip stream ends early");
  }

  @Test
  void xmlLoadsNoExternalEntity() throws IOException {
    Path secret =
        Files.writeString(
            folder.resolve("nodes.xml"),
            "<node id='1'/><node id='2'/><edge source='1' target='2'/>");
    GraphFile file =
        file(
            "<?xml version='1.0'?><!DOCTYPE g [<!ENTITY x SYSTEM '"
                + secret.toUri()
                + "'>]><graphml><graph>&x;</graph></graphml>");
    assertThatThrownBy(file::read).isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "tech-RL-caida.edges.gz, 190914, 607610, 1071, 1",
    "as-caida20071105.txt, 26475, 53381, 2628, 1",
    "tech-routers-rf.mtx, 2113, 6632, 109, 1",
    "Abilene.graphml, 11, 14, 3, 1",
    "Kdl.gml, 754, 895, 7, 1",
    "road-minnesota.mtx, 2642, 3303, 5, 2",
    "euroroad-edges.csv, 1174, 1417, 10, 26",
    "out.opsahl-powergrid, 4941, 6594, 19, 1",
    "power.graph, 4941, 6594, 19, 1"
  })
  void realNetworksHaveTheirKnownCounts(
      String name, int nodes, int edges, int maxDegree, int components) {
    Graph graph = real(name);
    assertThat(List.of(graph.nodes(), graph.edges(), graph.maxDegree(), graph.components()))
        .containsExactly(nodes, edges, maxDegree, components);
  }

  @Test
  void thePowerGridIsTheSameInBothFormats() {
    Function<Graph, int[]> degrees =
        graph -> IntStream.range(0, graph.nodes()).map(graph::degree).sorted().toArray();
    assertThat(degrees.apply(real("power.graph")))
        .isEqualTo(degrees.apply(real("out.opsahl-powergrid")));
  }

  private static Graph real(String name) {
    Path path = Path.of(System.getProperty("gridlock.networks"), name);
    assumeTrue(Files.exists(path), "no copy of " + name + "; see docs/development.md");
    return GraphFile.at(path).read();
  }

  private GraphFile file(String text) throws IOException {
    return file(text.getBytes(UTF_8));
  }

  private GraphFile file(byte[] bytes) throws IOException {
    return GraphFile.at(Files.write(folder.resolve("network"), bytes));
  }

  private static byte[] gzipped(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}

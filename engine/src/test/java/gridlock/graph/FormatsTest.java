package gridlock.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import gridlock.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The formats that have a specification, mostly on the path 1-2-3 with the weights 2 and 0.5. */
class FormatsTest {
  private static final List<String> PATH = List.of("1-2:2.0", "2-3:0.5");
  private static final String TNTP =
      "<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n";
  private static final String LINKS =
      "\t1\t2\t1\t9\t;\n\t2\t1\t3\t9\t;\n~ closed\n\t2\t3\t0.5\t9;\n";
  private static final String GEXF_NODES =
      "<nodes><node id='1'/><node id='2'><nodes><node id='3'/></nodes></node></nodes>";

  static Stream<Arguments> weighted() {
    return Stream.of(
        arguments(
            GraphFormat.DIMACS,
            "c roads\np sp 3 4\na 1 2 2\na 2 1 2\nc more\na 2 3 .5\na 3 2 .5\n"),
        arguments(GraphFormat.DIMACS, "p max 3 2\nn 1 s\nn 3 t\na 1 2 2\na 2 3 0.5\n"),
        arguments(
            GraphFormat.GEXF,
            "<gexf><graph>"
                + GEXF_NODES
                + "<edges><edge source='1' target='2' weight='2'/><edge source='2' target='3' weight='.5'/></edges></graph></gexf>"),
        arguments(
            GraphFormat.GEXF,
            "<?xml version='1.0'?><!-- x --><gexf><graph><attributes class='edge'><attribute id='0' title='Weight'><default>2</default></attribute></attributes>"
                + GEXF_NODES
                + "<edges><edge source='1' target='2'/><edge source='2' target='3'><attvalues><attvalue for='0' value='0.5'/></attvalues></edge></edges></graph></gexf>"),
        arguments(
            GraphFormat.GRAPHML,
            "<x:graphml xmlns:x='urn:x'><x:key id='weight'><x:default>0X1P1</x:default></x:key><x:graph><x:node id='1'><x:graph><x:node id='2'/><x:edge source='1' target='2'/></x:graph></x:node><x:node id='3'/><x:edge source='2' target='3'><x:data key='weight'><![CDATA[ 0.5 ]]></x:data></x:edge></x:graph></x:graphml>"),
        arguments(
            GraphFormat.GML,
            "Graph\n[ node [ id 01 ] node [ id +2 ] node [ id 3 ] node [ ] edge [ source 1 target 2 value 2 ] edge [ source 2 target 003 value 5E-1 ] ]"),
        arguments(
            GraphFormat.PAJEK,
            "A 5\" pipe network\n*Vertices 3\n*Edges :1 \"a\"\n1 2 2 c Red\n*Edges :2 \"b\"\n2 3 0.5 [1-4]\n*Vector v\n*Vertices 3\n0.1\n0.2\n0.3\n"),
        arguments(
            GraphFormat.PAJEK,
            "*Network \"open\n*Description\ntwo lines\nof text\n*Vertices 3 2\n*Edges\n1: 1 2 2\n*Matrix\n0\n0.5\n"),
        arguments(
            GraphFormat.MTX,
            "%%MatrixMarket matrix array real general\n3 3\n0\n2\n0\n0\n0\n5D-1\n0\n0\n0\n"),
        arguments(
            GraphFormat.MTX,
            "%%MatrixMarket MATRIX Array Real Symmetric\n3 3\n0\n2\n0\n0\n0.5\n0\n"),
        arguments(
            GraphFormat.MTX,
            "%%MatrixMarket matrix coordinate real symmetric\n% 3 3 3\n1 1 7\n2 1 2\n3 2 0.5\n"),
        arguments(GraphFormat.METIS, "3 2 11\n7 2 2\n7 1 2.0 3 0.5\n7 2 0.5\n"));
  }

  @ParameterizedTest
  @MethodSource("weighted")
  void aFormatIsRecognisedAndGivesItsWeights(GraphFormat format, String text) {
    Graph graph = Graphs.read(text, GraphFile::withWeights);
    assertThat(Graphs.edges(graph)).isEqualTo(PATH);
    assertThat(graph.reading().orElseThrow().format()).isEqualTo(format);
  }

  @ParameterizedTest
  @ValueSource(strings = {"~\tInit node\tTerm node\tCapacity\tLength\t;\n", "~ a remark\n", ""})
  void aRoadWeighsTheMeanOfItsLinks(String header) {
    Graph graph =
        Graphs.read(TNTP + header + LINKS, file -> file.withColumns("init_node", "2", "capacity"));
    assertThat(Graphs.edges(graph)).isEqualTo(PATH);
    assertThat(String.join("; ", graph.remarks())).contains("(1) have the mean", "1 isolated node");
  }

  @Test
  void anyAttributeCanBeTheWeight() {
    String text =
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight 3 Speed 7 ] ]";
    Graph graph = Graphs.read(text, file -> file.withColumns("source", "target", "Speed"));
    assertThat(Graphs.edges(graph)).containsExactly("1-2:7.0");
    assertThat(graph.reading().orElseThrow().unused()).containsExactly("weight");
  }

  static Stream<Arguments> lists() {
    return Stream.of(
        arguments("", "a pp b c\nd\nb pd c\n"),
        arguments(".sif", "a\tbinds to\tb\tc\nd\nb\tbinds to\tc\n"),
        arguments("", "#make.py\n# GMT Mon Jan  5 10:00:00 2026\n# \na b c\nb c\nc\nd\n"),
        arguments(".adjlist", "a;b;c\nb;c\nc\nd\n"));
  }

  @ParameterizedTest
  @MethodSource("lists")
  void aRowMayListManyNeighbours(String ending, String text) {
    Graph graph = Graphs.read(text.getBytes(UTF_8), ending, file -> file);
    assertThat(Graphs.edges(graph)).containsExactly("a-b", "a-c", "b-c");
    assertThat(graph.cleanup().isolatedNodes()).isEqualTo(1);
  }

  /** Node 9 is declared first and sorted last, and node 1 is left out. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "graph [ node [ id 9 label \"K&#246;ln &amp; Bonn\" graphics [ x 1.5 y -2 ] ] node [ id 1 label \"x\" ] node [ id 5 ] edge [ source 5 target 9 ] ]",
        "graph [ node [ id 9 label \"Köln & Bonn\" pos 1.5 pos -2 ] node [ id 5 ] edge [ source 5 target 9 ] ]",
        "graph [ node [ id 9 label \"Köln & Bonn\" Latitude -2 Longitude 1.5 ] node [ id 5 ] edge [ source 5 target 9 ] ]",
        "<graphml><key id='a' for='node' attr.name='label'/><key id='b' for='node' attr.name='x'/><key id='c' for='node' attr.name='y'/><graph><node id='9'><data key='a'>Köln &amp; Bonn</data><data key='b'>1.5</data><data key='c'>-2</data></node><node id='5'/><edge source='5' target='9'/></graph></graphml>",
        "<graphml xmlns:y='urn:y'><graph><node id='9'><data key='d'><y:ShapeNode><y:Geometry x='1.5' y='-2'/><y:NodeLabel>Köln &amp; Bonn<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node><node id='5'/><edge source='5' target='9'/></graph></graphml>",
        "<gexf xmlns:viz='urn:v'><graph><nodes><node id='9' label='Köln &amp; Bonn'><viz:position x='1.5' y='-2' z='0'/></node><node id='5'/></nodes><edges><edge source='5' target='9'/></edges></graph></gexf>",
        "*Vertices 9\n9 \"Köln & Bonn\" 1.5 -2 0.5 ic Red\n1 x\n*Edges\n5 9\n"
      })
  void labelsAndCoordinatesAreKept(String text) {
    Graph graph = Graphs.read(text);
    assertThat(graph.hasLabels()).isTrue();
    assertThat(List.of(graph.label(0), graph.name(1), graph.label(1)))
        .containsExactly("5", "9", "Köln & Bonn");
    assertThat(graph.position(0)).isEmpty();
    assertThat(graph.position(1)).contains(new Position(1.5, -2));
  }

  @Test
  void labelsFollowTheirNodesIntoTheLargestComponent() {
    Graph graph =
        Graphs.read("*Vertices 5\n1 a\n3 c 7 8\n*Edges\n1 2\n3 4\n4 5\n").largestComponent();
    assertThat(graph.label(0)).isEqualTo("c");
    assertThat(graph.position(0)).contains(new Position(7, 8));
  }

  /** A checkpoint holds a digest of the names, so those of earlier releases must stay. */
  @Test
  void idsKeepTheirCommonSpellingWhereThatLosesNoNode() {
    assertThat(
            Graphs.edges(
                Graphs.read(
                    "<graphml><graph><node id='10.0'/><node id='9.0'/><edge source='10.0' target='9.0'/></graph></graphml>")))
        .containsExactly("9-10");
    assertThat(
            Graphs.edges(
                Graphs.read(
                    "graph [ node [ id 01 ] node [ id 02 ] edge [ source 01 target 02 ] ]")))
        .containsExactly("01-02");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(TNTP + "1 2 5 ;\n2 3 5 ;\n", "cut short after 2 of 3"),
        arguments(TNTP + "1 2 5 ;\n2 3 5 ;\n3 1", "line 6"),
        arguments("<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n2 : 5.0;\n", "_net"),
        arguments("p edge 3 3\ne 1 2\ne 2 3\n", "cut short"),
        arguments("p edge 3 1\ne 1 4\n", "from 1 to 3"),
        arguments("p edge 3 1\ne 1 2\np edge 3 1\n", "line 3"),
        arguments(
            "<gexf><graph><edges><edge source='1' target='2'/></edges></graph></gexf>",
            "never declared"),
        arguments(
            "<graphml><graph><node id='1'/><node id='1'/></graph></graphml>", "declared twice"),
        arguments("# GMT Mon Jan  5 10:00:00 2026\na 1\nb {}\nb 0\n", "multiline"),
        arguments("*Vertices 3 2\n*Matrix\n1\n", "cut short"),
        arguments(
            "*Vertices 2\n*Edges\n1 2\n*Vector v\n*Vertices 2\n1\n2\n*Vertices 2\n",
            "second network"),
        arguments("%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n", "cut short"),
        arguments("(".repeat(1 << 20) + "\n", "two node ids"),
        arguments("a b " + "( ".repeat(1 << 16) + "\nc\n", "line 2"),
        arguments("a b " + "{ ".repeat(1 << 16) + "\nc\n", "line 2"));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("faults")
  void aFaultIsNamed(String text, String cause) {
    assertThatThrownBy(() -> Graphs.read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("network", cause);
  }

  @Test
  void columnsThatAFormatLacksAreRefused() {
    assertThatThrownBy(
            () -> Graphs.read("*Vertices 2\n*Edges\n1 2\n", file -> file.withColumns("1", "2")))
        .hasMessageContaining("no columns for --columns");
    assertThatThrownBy(() -> Graphs.read(TNTP + LINKS, GraphFile::withWeights))
        .hasMessageContaining("--columns 1,2,capacity");
  }

  @Test
  void aGzipBombIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      byte[] comment = ("#".repeat(1 << 20) + "\n").getBytes(UTF_8);
      for (int k = 0; k < 40; k++) {
        out.write(comment);
      }
    }
    assertThatThrownBy(() -> Graphs.read(bytes.toByteArray(), ".gz", file -> file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("200 times its size");
  }
}

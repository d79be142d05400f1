package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import gridlock.graph.Graph;
import gridlock.graph.GraphFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands say about a file's reading, and what {@code graph write} writes. */
class GraphCommandTest {
  private static final Path SAMPLES = Path.of("../engine/src/test/resources/networks");

  /** Names that a table would trim, merge, split or take for something else. */
  private static final List<String> AWKWARD =
      List.of(
          "1",
          "1.0",
          "01",
          "-0",
          "2",
          "3",
          "1e+05",
          "9999999999999999999",
          "1.23457E+15",
          "a",
          " a",
          "a ",
          " ",
          "a\tb",
          "a\nb",
          "a\rb",
          "\"",
          "a,b",
          "a;b",
          "a|b",
          "#a",
          "%a",
          "%41",
          "a+b",
          "//a",
          "(a",
          "{a}",
          "source",
          "target",
          "NA",
          "=q",
          "'=q",
          "''=q",
          "\u00e9",
          "e\u0301",
          "\uFEFFa",
          "a graph [",
          "*Vertices 3",
          "pp",
          "0.5");

  @TempDir Path folder;

  @Test
  void whatIsWrittenReadsBackTheSame() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      List<String> names = new ArrayList<>(AWKWARD);
      Collections.shuffle(names, random);
      boolean weighted = random.nextBoolean();
      Path file = graphMl(names.subList(0, random.nextInt(2, 6)), random);
      Path copy =
          folder.resolve(trial + List.of(".edges", ".sif", ".adjlist", ".graph.gz").get(trial % 4));
      Cli.ok("graph write {} --out {}" + (weighted ? " --weighted" : ""), file, copy);
      assertThat(described(copy, weighted)).isEqualTo(described(file, weighted));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"write-mixed-ids", "write-blank-name", "ids-float"})
  void aSampleReadsBackTheSame(String name) {
    Path file = SAMPLES.resolve(name + ".graphml");
    Cli.ok("graph write {} --out {}", file, folder.resolve("copy"));
    assertThat(described(folder.resolve("copy"), false)).isEqualTo(described(file, false));
  }

  @Test
  void differentNamesStayDifferentInTheTableOfNodes() throws IOException {
    Path out = folder.resolve("out");
    Cli.ok("graph info {} --out {}", graphMl(AWKWARD, new Random(1)), out);
    assertThat(Cli.rows(out.resolve("nodes.csv")))
        .extracting(row -> row.get("node"))
        .hasSameSizeAs(AWKWARD)
        .doesNotHaveDuplicates()
        .contains("'=q", "''=q");
  }

  @Test
  void theLineAndTheSummarySayHowAFileWasRead() throws IOException {
    Cli result =
        Cli.ok("graph info {} --columns u,4,length --json", SAMPLES.resolve("u-v-last.csv"));
    assertThat(result.err())
        .contains("6 nodes, 7 edges; format edges, columns u,v,length (unused: osmid)");
    JsonNode graph = result.json().get("graph");
    assertThat(graph.get("format").asText() + graph.get("columns") + graph.get("unused"))
        .isEqualTo("edges[\"u\",\"v\",\"length\"][\"osmid\"]");
    assertThat(result.json().get("weighted").asBoolean()).isTrue();
    assertThat(
            Cli.ok("graph info {} --json", SAMPLES.resolve("na.csv"))
                .json()
                .at("/graph/remarks/0")
                .asText())
        .contains("'NA'");
  }

  @Test
  void aRunKeepsLabelsBesideItsNodes() throws IOException {
    Cli.ok(
        "run --graph {} --columns source,target,weight --p 0.05 --warmup 10 --time 10 --replicas 8 --out {}",
        SAMPLES.resolve("no-id-node.gml"),
        folder);
    assertThat(Files.readString(folder.resolve("nodes.csv")))
        .startsWith("node,label,degree,")
        .contains("\n6,oak,1,");
    assertThat(Cli.summary(folder).at("/graph/format").asText()).isEqualTo("gml");
  }

  @Test
  void aParameterNeverGoesToANodeOfAnotherSpelling() throws IOException {
    Path table = Files.writeString(folder.resolve("p.csv"), "node,p\n1.0,0.1\n");
    Cli result =
        Cli.run(
            "theory jackson --graph {} --p 0.01 --node-params {}",
            SAMPLES.resolve("ids-float.graphml"),
            table);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("line 2", "tells them apart");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "u|FROM,TO",
        "u,v,length,osmid|FROM,TO",
        "0,1|from 1",
        "u,|from 1",
        "u,9|no column '9'"
      })
  void badColumnsAreRefused(String columns, String cause) {
    Cli result = Cli.run("graph info {} --columns {}", SAMPLES.resolve("u-v-last.csv"), columns);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("--columns", cause);
  }

  /** A path through the nodes, with random weights. */
  private Path graphMl(List<String> names, Random random) throws IOException {
    List<String> ids =
        names.stream()
            .map(name -> name.chars().mapToObj(c -> "&#" + c + ";").collect(Collectors.joining()))
            .toList();
    StringBuilder text = new StringBuilder("<graphml><key id='weight'/><graph>");
    for (int k = 0; k < ids.size(); k++) {
      text.append("<node id='%s'/>".formatted(ids.get(k)));
      if (k > 0) {
        text.append(
            "<edge source='%s' target='%s'><data key='weight'>%s</data></edge>"
                .formatted(ids.get(k - 1), ids.get(k), random.nextInt(1, 4000) / 1000.0));
      }
    }
    return Files.writeString(folder.resolve("names.graphml"), text + "</graph></graphml>");
  }

  /** Each node's name, neighbours and weights, in order. */
  private static List<String> described(Path path, boolean weighted) {
    Graph graph = (weighted ? GraphFile.at(path).withWeights() : GraphFile.at(path)).read();
    return IntStream.range(0, graph.nodes())
        .mapToObj(
            node ->
                graph.name(node)
                    + IntStream.range(0, graph.degree(node))
                        .mapToObj(k -> graph.neighbour(node, k) + ":" + graph.weight(node, k))
                        .toList())
        .toList();
  }
}

package gridlock.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import gridlock.BadInputException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the layout of an edge list or a matrix is worked out, and what is said about it. */
class TableReadingTest {
  private static final List<String> HOUSE = List.of("1-2", "1-4", "1-5", "2-3", "2-5", "3-4");

  static Stream<Arguments> layouts() {
    return Stream.of(
        arguments(house(",,%s,%s"), "columns 3,4"),
        arguments("Roads,,\n,,\n,from,to\n" + house(",%s,%s"), "line 1 read as a heading"),
        arguments("LINK,A,B,a0\n" + house("%3$s,%1$s,%2$s,6"), "A,B (unused: LINK, a0)"),
        arguments("source,from,to\n" + house("survey,%s,%s"), "from,to (unused: source)"),
        arguments("source_name,source_id,target_id\n" + house("x,%s,%s"), "source_id,target_id"),
        arguments("one,two,start,end\n" + house("%s,%s,8.5,9.5"), "one,two (unused: start, end)"),
        arguments("% columns: id from to\n" + house("%3$s %1$s %2$s"), "from,to (unused: id)"),
        arguments(",0,1\n" + house("%3$s,%1$s,%2$s"), "(unused: column 1)"),
        arguments(house("90%3$s %1$s %2$s"), "columns 2,3 (unused: column 1)"),
        arguments(house("road %s %s"), "columns 2,3"),
        arguments(house("0.%3$s5\t%1$s\t%2$s"), "columns 2,3"),
        arguments(house("%s 1999 %s"), "columns 1,3"),
        arguments(house("%s %s 1"), "columns 1,2 (unused: column 3)"),
        arguments(house("%s,%s;"), "columns 1,2"),
        arguments("5 6\n" + house("%s %s"), "line 1 read as the number of nodes and edges"),
        arguments("5 6\n" + house("%s %s 0.5"), "number of nodes and edges"),
        arguments("5 5 6\n" + house("%s %s"), "number of nodes and edges"),
        arguments("5\n6\n" + house("%s %s"), "line 2 read as the number of edges"),
        arguments(
            ",1,2,3,4,5\n1,0,1,0,1,1\n2,1,0,1,0,1\n3,0,1,0,1,0\n4,1,0,1,0,0\n5,1,1,0,0,0\n",
            "format matrix"),
        arguments(
            "\"V1\" \"V2\" \"V3\" \"V4\" \"V5\"\n\"1\" 0 1 0 1 1\n\"2\" 0 0 1 0 1\n\"3\" 0 0 0 1 0\n\"4\" 0 0 0 0 0\n\"5\" 0 0 0 0 0\n",
            "format matrix"),
        arguments(
            "1;2;3;4;5\n0;0,5;0;1;1\n0,5;0;1;0;1\n0;1;0;1;0\n1;0;1;0;0\n1;1;0;0;0\n",
            "format matrix"));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void aLayoutIsFoundAndReported(String text, String remark) {
    Graph graph = Graphs.read(text);
    assertThat(Graphs.edges(graph)).isEqualTo(HOUSE);
    assertThat(String.join("; ", graph.remarks())).contains(remark);
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments(house("%3$s %1$s %2$s"), "line 2: 2 | 2 | 3"),
        arguments("id,x,y\n" + house("%3$s,%1$s,%2$s"), "--columns"),
        arguments("5 9\n" + house("%s %s 0.5"), "cut short"),
        arguments(",7,1999\n" + house("%s,%s,1999"), "line 1"),
        arguments("id,u,v\n", "no edges"),
        arguments("id,u,v\n" + house("%3$s,%1$s,%2$s") + "Total,16,17\n", "totals"),
        arguments(
            ",a,b,c,d\na,0,1,1,0\nb,1,0,NA,0\nc,1,1,0,1\nd,0,0,1,0\n", "line 3: expected a matrix"),
        arguments("3\n" + house("%s %s"), "neither an edge"),
        arguments("6 6\n" + house("%s %s").replace('5', '6'), "--no-header"),
        arguments("7,8\nfrom,to\n" + house("%s,%s"), "line 2"),
        arguments("ash elm oak\nash elm\nelm fir\nfir ash\nfir oak\n", "line 1"),
        arguments("1 2 3\n2 3\n3 4 5\n4 5\n", "--format adjlist"),
        arguments("0 1 5\n2 0 3\n1 2 0\n", "--format matrix"),
        arguments(",a,b,c,d\nb,0,1,1,0\na,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n", "same order"),
        arguments("0 1 0 1 0 1 0 1 0 1\n".repeat(7), "no square matrix"));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void whatIsInDoubtIsRefused(String text, String cause) {
    assertThatThrownBy(() -> Graphs.read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  static Stream<Arguments> suspects() {
    return Stream.of(
        arguments("from,to\nAsh,elm\nelm,ash\n", "'Ash' and 'ash'"),
        arguments("from,to\nNew York,Rome\nRome,NewYork\n", "only in case or blanks"),
        arguments("from,to\nash,nan\nelm,nan\n", "'nan', which may be a missing value"),
        arguments(house("[%s, %s]"), "punctuation is stuck"),
        arguments("source,target\nsource,ash\nash,target\n", "though it names a node"),
        arguments("5 9\n" + house("%s %s"), "does not have that many"),
        arguments("1 2 3\n2 3 4\n3 4 1\n1 3 2\n2 4 1\n1 4 3\n", "could be the ends too"));
  }

  @ParameterizedTest
  @MethodSource("suspects")
  void aLikelyMistakeGetsARemark(String text, String remark) {
    assertThat(String.join("; ", Graphs.read(text).remarks())).contains(remark);
  }

  @Test
  void aPlainFileGetsNoRemarkButItsReading() {
    assertThat(Graphs.read("(0, 1) (0, 2)\n(0, 2) (1, 2)\n").remarks())
        .containsExactly("format edges, columns 1,2");
  }

  @Test
  void columnsAreChosenByNameOrNumber() {
    String text = "Survey of 2020\nnr,here,there,Lane Count\n" + house("%3$s,%1$s,%2$s,%3$s");
    assertThat(Graphs.edges(Graphs.read(text, file -> file.withColumns("2", "3"))))
        .isEqualTo(HOUSE);
    Graph graph = Graphs.read(text, file -> file.withColumns("here", "3", "lane_count"));
    assertThat(Graphs.edges(graph)).startsWith("1-2:1.0", "1-4:4.0");
    assertThat(graph.reading())
        .contains(
            new Reading(GraphFormat.EDGES, List.of("here", "there", "Lane Count"), List.of("nr")));
    assertThatThrownBy(() -> Graphs.read(text, file -> file.withColumns("here", "nowhere")))
        .hasMessageContainingAll("'nowhere'", "nr, here, there");
    assertThatThrownBy(() -> Graphs.read(text, file -> file.withColumns("here", "2")))
        .hasMessageContaining("twice");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,parent,length\n2,1,7\n3,2,8\n4,2,9\n",
        "1.1 1.2 7\n1.2 2.1 8\n2.1 2.2 9\n",
        "0 1 5\n0 2 5\n0 3 9\n"
      })
  void endsThatLookLikeSomethingElseAreRead(String text) {
    Graph graph = Graphs.read(text);
    assertThat(List.of(graph.nodes(), graph.edges())).containsExactly(4, 3);
  }

  @Test
  void aYearIsNoWeight() {
    assertThat(
            Graphs.edges(
                Graphs.read(
                    "# u,v,year,weight\n-,-,a,km\n1,2,1999,4\n2,3,1999,5\n",
                    GraphFile::withWeights)))
        .containsExactly("1-2:4.0", "2-3:5.0");
    assertThat(
            Graphs.edges(
                Graphs.read("u,v,year,cost\n1,2,1999,4\n2,3,1999,5\n", GraphFile::withWeights)))
        .containsExactly("1-2:4.0", "2-3:5.0");
    assertThatThrownBy(() -> Graphs.read("u,v,year\n1,2,1999\n2,3,1999\n", GraphFile::withWeights))
        .hasMessageContaining("--columns u,v,WEIGHT");
  }

  @Test
  void aMatrixGivesItsNamesAndWeights() {
    assertThat(
            Graphs.edges(
                Graphs.read(
                    "\ta\tb\tc\na\t0\t2.5\t0\nb\t2.5\t0\t1\nc\t0\t1\t0\n", GraphFile::withWeights)))
        .containsExactly("a-b:2.5", "b-c:1.0");
    assertThat(Graphs.edges(Graphs.read("0 1 1\n1 0 1\n1 1 0\n")))
        .containsExactly("0-1", "0-2", "1-2");
  }

  /** The first rows show a constant first column, and a second one that looks like a row's id. */
  @Test
  void aLongFileIsJudgedByAllOfIt() {
    IntFunction<String> row = k -> k / 1000 + " " + (1 + k % 40_001) + " " + (1 + k % 7) + "\n";
    Graph graph =
        Graphs.read(IntStream.range(0, 50_000).mapToObj(row).collect(Collectors.joining()));
    assertThat(graph.reading().orElseThrow().columns()).containsExactly("1", "2");
    assertThat(graph.nodes()).isEqualTo(40_002);
  }

  /** The house's edges, a row each; the format's third argument is the row's number. */
  private static String house(String format) {
    int[][] ends = {{1, 2}, {2, 3}, {3, 4}, {4, 1}, {1, 5}, {5, 2}};
    return IntStream.range(0, ends.length)
        .mapToObj(k -> format.formatted(ends[k][0], ends[k][1], k + 1) + "\n")
        .collect(Collectors.joining());
  }
}

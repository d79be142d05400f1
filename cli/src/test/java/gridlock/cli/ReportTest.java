package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridlock.cli.report.ColourScale;
import gridlock.cli.report.Svg;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Reads the pictures back, and holds them to the data files. */
class ReportTest {
  private static final String BRIEF = " --replicas 32 --warmup 20 --time 40 --seed 1 --out {}";

  @TempDir Path out;
  @TempDir Path inputs;

  @Test
  void aGridShowsEveryCurveAndEveryCell() throws Exception {
    Cli.ok("sweep --graph lattice:L=4 --p 0.1,0.3 --eta 0:1:0.1" + BRIEF, out);
    assertThat(texts("rho")).filteredOn(text -> text.startsWith("η = ")).hasSize(11);
    assertThat(notes("rho")).contains("lattice:L=4; μ = 0.2, n* = 10.", "Jackson", "ensemble");
    List<CSVRecord> rows = Cli.rows(out.resolve("sweep.csv"));
    ColourScale scale = ColourScale.spanning(rows.stream().mapToDouble(row -> number(row, "rho")));
    List<String> fromBottomLeft =
        elements("rho-grid", "rect").stream()
            .filter(Element::hasChildNodes)
            .sorted(
                Comparator.<Element>comparingDouble(cell -> -number(cell, "y"))
                    .thenComparingDouble(cell -> number(cell, "x")))
            .map(cell -> cell.getAttribute("fill"))
            .toList();
    assertThat(fromBottomLeft)
        .isEqualTo(rows.stream().map(row -> Svg.colour(scale.colour(number(row, "rho")))).toList());
  }

  @Test
  void tooManyCurvesAreCounted() throws Exception {
    Cli.ok("sweep --graph lattice:L=3 --density 1,2 --eta 0:0.5:0.02" + BRIEF, out);
    assertThat(notes("flux")).contains("Shows 24 of 26 curves");
    assertThat(elements("flux-grid", "rect")).filteredOn(Element::hasChildNodes).hasSize(52);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lattice:L=4 --mu 0.2,0.4|μ|p = 0.05, η = 0.5, n* = 10.",
        "lattice:L=4 --threshold 2,4|n*|p = 0.05, η = 0.5, μ = 0.2.",
        "lattice:L=4 --rate 1,2|r|μ = 0.2, n* = 10.",
        "lattice:L=4 --servers 1,2 --rate 2|servers|n* = 10, r = 2.",
        "scale-free:n=20 --bias 0,1|bias|n* = 10.",
        "lattice:L=3,4,6|nodes N|lattice:L=3, lattice:L=4, lattice:L=6; p = 0.05"
      })
  void anyAxisIsNamedAndTheRestIsFixed(String options, String axis, String fixed) throws Exception {
    Cli.ok("sweep --p 0.05 --eta 0.5 --graph " + options + BRIEF, out);
    assertThat(texts("flux")).contains(axis, "simulation", "theory");
    assertThat(notes("flux")).contains(fixed);
    assertThat(out.resolve("plots/flux-grid.svg")).doesNotExist();
  }

  @Test
  void theTheorysJumpIsUprightBetweenDistantPoints() throws Exception {
    Cli.ok("sweep --graph lattice:L=4 --p 0.05,0.3 --eta 0.9 --hysteresis" + BRIEF, out);
    String line =
        elements("rho", "path").stream()
            .filter(path -> path.getAttribute("stroke").equals("#0072b2"))
            .filter(path -> path.getAttribute("stroke-width").equals("1.6"))
            .map(path -> path.getAttribute("d"))
            .max(Comparator.comparingInt(String::length))
            .orElseThrow();
    double[] ends =
        Pattern.compile("[ML ]+")
            .splitAsStream(line)
            .skip(1)
            .mapToDouble(Double::parseDouble)
            .toArray();
    int jump =
        2
            * IntStream.range(1, ends.length / 2)
                .boxed()
                .max(Comparator.comparingDouble(k -> ends[2 * k - 1] - ends[2 * k + 1]))
                .orElseThrow();
    assertThat(ends[jump] - ends[jump - 2]).as("its width in pixels").isLessThan(1);
    // The free branch ends at 0.1630; see docs/theory.md.
    assertThat(0.05 + 0.25 * (ends[jump] - ends[0]) / (ends[ends.length - 2] - ends[0]))
        .isCloseTo(0.163, within(0.25 / 500));
  }

  @Test
  void aPlotWithNothingToShowSaysSo() throws IOException {
    Cli.ok("sweep --graph lattice:L=4 --p 0 --eta 0,1" + BRIEF, out);
    assertThat(out.resolve("plots/density.svg")).doesNotExist();
    assertThat(page()).contains("Not shown: 2 of 2 points");
  }

  @ParameterizedTest
  @CsvSource({
    "run --p 0.2 --eta 0.9 --warmup 20 --time 200",
    "escape --p 0.18 --eta 0.9",
  })
  void theSliderPlaysTheRecordedStates(String command) throws Exception {
    int nodes = 25;
    Cli.ok(command + " --graph lattice:L=5 --record 1 --replicas 32 --seed 1 --out {}", out);
    List<CSVRecord> frames = Cli.rows(out.resolve("frames.csv"));
    byte[] file = Files.readAllBytes(out.resolve("states.npy"));
    int[] queues = new int[nodes * frames.size()];
    ByteBuffer.wrap(file)
        .position(file.length - 4 * queues.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asIntBuffer()
        .get(queues);
    ColourScale scale = ColourScale.spanning(IntStream.of(queues).asDoubleStream());
    byte[] levels = Base64.getDecoder().decode(data("levels"));
    List<String> colours = List.of(data("colours").split(",", -1));
    List<String> expected =
        IntStream.of(queues).mapToObj(queue -> Svg.colour(scale.colour(queue))).toList();
    assertThat(IntStream.range(0, levels.length).mapToObj(k -> colours.get(levels[k])))
        .isEqualTo(expected);
    assertThat(
            Pattern.compile(",")
                .splitAsStream(data("times").replace("t = ", ""))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(
            frames.stream().mapToDouble(row -> number(row, "time")).toArray(), within(1e-5));
    List<Element> cells =
        elements("map-replica", "rect").stream()
            .filter(cell -> ((Element) cell.getParentNode()).getAttribute("class").equals("marks"))
            .toList();
    assertThat(cells)
        .extracting(cell -> (int) (5 * number(cell, "y") + number(cell, "x")))
        .isEqualTo(IntStream.range(0, nodes).boxed().toList());
    assertThat(cells)
        .extracting(cell -> cell.getAttribute("fill"))
        .isEqualTo(expected.subList(queues.length - nodes, queues.length));
    assertThat(texts("map-frames")).filteredOn(text -> text.startsWith("t = ")).hasSize(4);
    assertThat(page()).doesNotContain("src=", "failed");
  }

  @Test
  void aFilesCoordinatesPlaceItsNodesAndItsLabelsStayText() throws Exception {
    String hub = "</title><script>";
    Path graph =
        Files.writeString(
            inputs.resolve("star.net"),
            """
            *Vertices 5
            1 "%s" 0 0
            2 "east" 1 0
            3 "north" 0 1
            4 "west" -1 0
            5 "lost"
            *Edges
            1 2
            1 3
            1 4
            1 5
            2 5
            """
                .formatted(hub));
    Cli.ok("run --graph {} --p 0.05 --record 1" + BRIEF, graph, out);
    TreeMap<String, Element> circles = new TreeMap<>();
    elements("map", "circle")
        .forEach(one -> circles.put(one.getTextContent().replaceAll(",.*", ""), one));
    assertThat(circles).containsOnlyKeys(hub, "east", "north", "west", "lost");
    double x = number(circles.get(hub), "cx");
    double unit = number(circles.get("east"), "cx") - x;
    assertThat(unit).isGreaterThan(100);
    assertThat(number(circles.get("west"), "cx")).isCloseTo(x - unit, within(0.2));
    assertThat(number(circles.get("lost"), "cx")).isCloseTo(x + unit / 2, within(0.2));
    assertThat(number(circles.get(hub), "cy") - number(circles.get("north"), "cy"))
        .isCloseTo(unit, within(0.2));
    assertThat(circles.get(hub).getAttribute("fill"))
        .as("the hub's, which is the darkest")
        .isEqualTo(Svg.colour(ColourScale.ofLevel(ColourScale.LEVELS - 1)));
    assertThat(texts("map")).contains(hub);
    assertThat(notes("map")).contains("1 without");
    assertThat(page()).containsOnlyOnce("<script>");
  }

  @Test
  void aGraphTooLargeForAMapSaysSo() throws IOException {
    Cli.ok(
        "run --graph regular:n=10002,k=3 --p 0.05 --replicas 2 --warmup 1 --time 5 --out {}", out);
    assertThat(page()).contains("too large for a map");
    assertThat(out.resolve("plots/map.svg")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "jackson --p 0.01, exact for this graph",
    "conserved --density 1, a fixed number of particles",
    "conserved --density 1 --grand-canonical, fixed only on average",
    "iterative --p 0.01, large threshold",
    "ensemble --p 0.01, only the degrees",
    // A hub with four leaves takes p (1 + 4 (1 - mu)) / (1 - (1 - mu)²) = 11.67 p.
    "phase-diagram --eta 0, exact critical p is 0.0857"
  })
  void eachTheorySaysWhatItAssumes(String theory, String words) throws IOException {
    Path star =
        Files.writeString(inputs.resolve("star.csv"), "source,target\nh,a\nh,b\nh,c\nh,d\n");
    Cli said = Cli.ok("theory " + theory + " --graph {} --out {}", star, out);
    assertThat(List.of(said.err(), Cli.summary(out).get("assumes").asText(), page()))
        .allSatisfy(text -> assertThat(text).contains(words));
  }

  @ParameterizedTest
  @CsvSource({"run --p 0.05", "sweep --p 0.04:0.05:0.01"})
  void aSimulationsTheorySaysItToo(String command) throws IOException {
    Cli said = Cli.ok(command + " --graph scale-free:n=20 --eta 0.5 --theory" + BRIEF, out);
    assertThat(List.of(said.err(), Cli.summary(out).get("assumes").asText(), page()))
        .allSatisfy(text -> assertThat(text).contains("The iterative theory assumes"));
  }

  @Test
  void thePhaseFiguresNameTheirPointsAndRegions() throws Exception {
    Cli.ok("reproduce k-star phase-diagram --seed 1 --out {}", out);
    assertThat(texts("k-star")).contains("p₁", "p₂", "p₃", "p₄");
    assertThat(texts("phase-diagram"))
        .contains("A", "B", "C", "no growth", "partly congested", "all congested", "coexistence");
  }

  private String page() throws IOException {
    return Files.readString(out.resolve("report.html"));
  }

  private String data(String key) throws IOException {
    return Pattern.compile(" data-" + key + "=\"([^\"]*)")
        .matcher(page())
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  private List<Element> elements(String picture, String tag) throws Exception {
    NodeList all =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(out.resolve("plots/" + picture + ".svg").toFile())
            .getElementsByTagName(tag);
    return IntStream.range(0, all.getLength()).mapToObj(k -> (Element) all.item(k)).toList();
  }

  private List<String> texts(String picture) throws Exception {
    return elements(picture, "text").stream().map(Element::getTextContent).toList();
  }

  /** The visible text, with wrapped lines joined again. */
  private String notes(String picture) throws Exception {
    return String.join("", texts(picture));
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static double number(Element element, String attribute) {
    return Double.parseDouble(element.getAttribute(attribute));
  }
}

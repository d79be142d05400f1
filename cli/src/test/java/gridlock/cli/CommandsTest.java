package gridlock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import gridlock.cli.output.Folder;
import gridlock.cli.report.Plot;
import gridlock.cli.report.Report;
import gridlock.cli.terminal.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  private static final String BRIEF = " --seed 1 --replicas 40 --warmup 50 --time 50 --out {}";

  @TempDir Path out;

  @Test
  void runWritesTheFilesOfTheContract() throws IOException {
    Cli run = Cli.ok("run --graph lattice:L=6 --p 0.1 --eta 0.5 --json" + BRIEF, out);
    JsonNode summary = run.json();
    assertThat(summary).isEqualTo(Cli.summary(out));
    assertThat(summary.fieldNames())
        .toIterable()
        .contains(
            "format",
            "version",
            "random_stream",
            "seed",
            "scheme",
            "dt",
            "backend",
            "mu",
            "threshold",
            "timing");
    assertThat(summary.get("graph").fieldNames())
        .toIterable()
        .contains("nodes", "edges", "max_degree", "components");
    for (String key : List.of("rho", "density", "empty", "full", "flux", "velocity")) {
      assertThat(summary.at("/results/" + key + "/stderr").asDouble()).isPositive();
    }
    assertThat(Files.readAllLines(out.resolve("nodes.csv")))
        .hasSize(37)
        .first()
        .asString()
        .startsWith("node,degree,queue,queue_stderr,variance,empty,full,growth");
    assertThat(Cli.data(out))
        .containsKeys("series.csv", "degrees.csv", "queues.csv", "correlation.csv");
    assertThat(out.resolve("checkpoint.bin")).doesNotExist();
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("<svg")
        .doesNotContain("failed", "src=");
  }

  @Test
  void theReportsCommandRepeatsARunWhoseSeedWasChosen() throws IOException {
    Cli first =
        Cli.ok(
            "run --graph regular:n=20,k=3 --density 2 --time 20 --warmup 5 --out {}",
            out.resolve("one"));
    assertThat(first.err()).contains("seed " + Cli.summary(out.resolve("one")).get("seed"));
    Matcher command =
        Pattern.compile("<pre>gridlock (.*)</pre>")
            .matcher(Files.readString(out.resolve("one/report.html")).replaceAll("</?span>", ""));
    assertThat(command.find()).isTrue();
    Cli.ok(command.group(1) + " --out {}", out.resolve("two"));
    assertThat(Cli.data(out.resolve("two"))).isEqualTo(Cli.data(out.resolve("one")));
  }

  @Test
  void aSweepHasARowForEachPointAndDirection() throws IOException {
    Cli.ok(
        "sweep --graph regular:n=30,k=4 --p 0.1:0.3:0.1 --eta 0,0.9 --hysteresis --theory" + BRIEF,
        out);
    List<CSVRecord> rows = Cli.rows(out.resolve("sweep.csv"));
    assertThat(rows)
        .extracting(row -> row.get("p") + row.get("direction"))
        .hasSize(12)
        .startsWith("0.1up", "0.2up", "0.3up", "0.3down", "0.2down", "0.1down");
    assertThat(rows.getFirst().get("theory")).isEqualTo("jackson");
    assertThat(Double.parseDouble(rows.getLast().get("theory_rho"))).isCloseTo(0.8, within(1e-9));
    assertThat(rows.getFirst().toMap())
        .containsKeys("rho_stderr", "congested", "jammed", "variance");
  }

  @Test
  void escapeTakesListsOfSizesAndP() throws IOException {
    Cli.ok(
        "escape --graph lattice:L=3,4 --p 0.3,0.001 --max-time 500 --replicas 30 --seed 1 --out {}",
        out);
    assertThat(Cli.rows(out.resolve("lifetimes.csv")))
        .extracting(row -> row.get("nodes") + " " + row.get("censored"))
        .containsExactly("9 0", "9 30", "16 0", "16 30");
    assertThat(Cli.rows(out.resolve("escapes.csv"))).hasSize(120);
    assertThat(Cli.summary(out).at("/results/points/1/escape_time/mean").isNull()).isTrue();
    assertThat(out.resolve("plots/lifetime-size.svg")).exists();
  }

  @Test
  void theoryJoinsWithARun() throws IOException {
    Cli.ok("run --graph scale-free:n=50 --density 1" + BRIEF, out.resolve("run"));
    Cli.ok(
        "theory conserved --graph scale-free:n=50 --density 1 --seed 1 --out {}",
        out.resolve("theory"));
    Function<CSVRecord, Object> shape =
        row -> List.of(row.get("node"), row.get("degree"), row.toMap().keySet());
    assertThat(Cli.rows(out.resolve("theory/nodes.csv")).stream().map(shape).toList())
        .isEqualTo(Cli.rows(out.resolve("run/nodes.csv")).stream().map(shape).toList());
  }

  @Test
  void theEnsembleReadsTheDegreesThatGraphInfoWrites() throws IOException {
    Cli.ok("graph info scale-free:n=200,seed=1 --out {}", out);
    String rest = " --p 0.1 --eta 0.9 --threshold inf --json";
    JsonNode results =
        Cli.ok("theory ensemble --degrees {}" + rest, out.resolve("degrees.csv"))
            .json()
            .get("results");
    assertThat(results)
        .isEqualTo(
            Cli.ok("theory ensemble --graph scale-free:n=200,seed=1" + rest).json().get("results"));
    assertThat(results.get("solutions")).hasSize(3);
  }

  @Test
  void aSolverThatGivesUpPrintsNoAnswer() {
    Cli result = Cli.run("theory iterative --graph lattice:L=5 --p 0.1 --max-iterations 2 --json");
    assertThat(List.of(result.status(), result.out())).containsExactly(1, "");
    assertThat(result.err()).contains("did not converge");
  }

  @Test
  void aValidationThatFailsExitsWithOne() throws IOException {
    Cli result =
        Cli.run(
            "validate --graph lattice:L=6 --p 0.12 --scheme synchronous --seed 1 --replicas 32 --out {}",
            out);
    assertThat(result.status()).isOne();
    assertThat(Cli.rows(out.resolve("checks.csv")))
        .filteredOn(row -> row.get("passed").equals("false"))
        .extracting(row -> row.get("check"))
        .containsExactly("synchronous against exact: density");
  }

  @Test
  void benchShowsThatTheBackEndsDidTheSameWork() throws IOException {
    JsonNode results =
        Cli.ok("bench --quick --seconds 0.01 --backend vector --json --out {}", out)
            .json()
            .get("results");
    assertThat(results.get("checksums_agree").asBoolean()).isTrue();
    assertThat(results.get("cases"))
        .hasSize(12)
        .allSatisfy(row -> assertThat(row.get("node_time_per_second").asDouble()).isPositive());
    assertThat(new HashSet<>(results.findValuesAsText("checksum"))).hasSize(6);
  }

  @Test
  void reproduceDrawsFiguresWithTheirData() throws IOException {
    Cli.ok("reproduce time-series delta-chi k-star --seed 1 --out {}", out);
    assertThat(Files.readString(out.resolve("report.html")).split("<svg")).hasSize(6);
    assertThat(Cli.rows(out.resolve("plots/time-series.csv"))).hasSize(202);
  }

  @Test
  void namesStayTextEverywhere(@TempDir Path inputs) throws Exception {
    Path graph =
        Files.writeString(
            inputs.resolve("<b>&.csv"),
            "source,target\n=1+1,<script>\n<script>,\"a \"\"b\"\", c\"\n<script>,-5\n@x,-5\n\"#tag\",x\n");
    Cli.ok("run --graph {} --p 0.05" + BRIEF, graph, out);
    assertThat(Cli.rows(out.resolve("nodes.csv")))
        .extracting(row -> row.get("node"))
        .containsExactlyInAnyOrder("'=1+1", "<script>", "a \"b\", c", "-5", "'@x", "#tag", "x");
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("&lt;script&gt;")
        .doesNotContain("<script>", "<b>");
    assertThat(
            javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out.resolve("plots/density.svg").toFile())
                .getDocumentElement()
                .getTagName())
        .isEqualTo("svg");
    Path copy = inputs.resolve("copy.gz");
    Cli.ok("graph write {} --out {}", graph, copy);
    assertThat(Cli.ok("graph write {}", copy).out())
        .isEqualTo(Cli.ok("graph write {}", graph).out());
  }

  @Test
  void aFailedPlotCostsNoData(@TempDir Path elsewhere) throws IOException {
    List<String> warnings = new ArrayList<>();
    Files.writeString(elsewhere.resolve("plots"), "in the way");
    Plot plot = new Plot("line", "", "x", "y").formula(Plot.Style.LINE, 0, "", 0, 1, x -> x);
    new Report("title")
        .paragraph("the rest")
        .plots(List.of(plot))
        .write(new Folder(elsewhere), warnings::add);
    assertThat(warnings).singleElement().asString().contains("the plot line failed");
    assertThat(Files.readString(elsewhere.resolve("report.html"))).contains("the rest");
  }

  @Test
  void aTerminalGetsAProgressBarWithTheTimeLeft() throws InterruptedException {
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), true);
    terminal.progress(0);
    terminal.progress(0.25);
    for (int look = 0; look < 200 && !err.toString().contains("25%"); look++) {
      Thread.sleep(50);
    }
    terminal.endProgress();
    assertThat(err.toString()).containsPattern("25% .*left");
  }

  @Test
  void plotsNeedNoFonts() throws Exception {
    List<String> command = Cli.java("-Djava.awt.headless=true", "-verbose:class");
    command.addAll(Cli.words("run --graph scale-free:n=30 --p 0.05" + BRIEF, out));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String log = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    assertThat(
            log.lines()
                .filter(
                    line ->
                        line.matches(
                            ".*(SvgCanvas |SunFontManager|FontManagerNativeLibrary|warning: the plot).*")))
        .singleElement()
        .asString()
        .contains("SvgCanvas");
  }

  @Test
  void everyCommandsHelpHasAnExampleThatParses() {
    Terminal silent =
        new Terminal(
            new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()), false);
    for (String name : Main.parser(silent, "").getSubcommands().keySet()) {
      String help = Cli.ok(name + " --help").out().replaceAll("\\\\\\R *", "");
      assertThat(
              help.substring(help.indexOf("Example"))
                  .lines()
                  .filter(line -> line.contains("gridlock " + name)))
          .isNotEmpty()
          .allSatisfy(
              line ->
                  assertThat(
                          Main.parser(silent, name)
                              .parseArgs(line.replaceAll(".*gridlock |\\)", "").split(" +"))
                              .hasSubcommand())
                      .isTrue());
    }
  }
}

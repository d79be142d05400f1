package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.cli.terminal.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a name may do to a terminal. */
class ControlCharactersTest {
  private static final String OVERRIDE = Character.toString(0x202E);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0x85, 0x9B, 0x61C, 0x200F, 0x202A, 0x202E, 0x2066, 0x2069, 0x2028, 0x2029})
  void tablesAndJsonSpellThemOutAndFilesKeepThem(int code) throws IOException {
    String raw = Character.toString(code);
    String name = "a" + raw + "b";
    String shown = "a\\u%04xb".formatted(code);
    Path graph = star(name);
    Path out = folder.resolve("out");
    Cli table = Cli.ok("theory jackson --graph {} --out {}", graph, out);
    assertThat(table.out() + table.err()).contains(shown).doesNotContain(raw);
    List<String> lines = table.out().lines().dropWhile(line -> !line.startsWith("node")).toList();
    assertThat(lines.get(1).indexOf("  3 ")).isEqualTo(lines.getFirst().indexOf("  degree"));
    assertThat(out.resolve("nodes.csv")).content().contains(name);
    assertThat(out.resolve("summary.json")).content().contains(name);

    Cli json = Cli.ok("theory jackson --graph {} --json", graph);
    assertThat(json.out()).doesNotContain(raw);
    assertThat(json.json().at("/results/first_to_saturate/0").asText()).isEqualTo(name);
  }

  @Test
  void notesWarningsAndErrorsSpellThemOut() {
    String text = "a\33[2J\r" + OVERRIDE + "b";
    String shown = "a\\u001b[2J\\u000d\\u202eb";
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), false);
    terminal.note(text);
    terminal.warn(text);
    assertThat(err.toString().lines()).containsExactly(shown, "warning: " + shown);
    assertThat(terminal.warnings()).containsExactly(text);
    assertThat(Cli.run("run --graph lattice:L=4 --p {}", text).err()).contains(shown);
    assertThat(Cli.run("status {}", "a\33b").err()).contains("a\\u001bb").doesNotContain("\33");
  }

  @Test
  void ordinaryTextAndJoinersStay() throws IOException {
    String name =
        "Zürich東京می" + Character.toString(0x200C) + "رود👩" + Character.toString(0x200D) + "🔬";
    assertThat(Cli.ok("theory jackson --graph {}", star(name)).out()).contains(name);
  }

  @Test
  void anEdgeListIsEscapedOnlyOnATerminal() throws IOException {
    Path graph = star("a" + OVERRIDE + "b");
    assertThat(Cli.ok("graph write {}", graph).out()).contains(OVERRIDE);
    StringWriter screen = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(screen), new PrintWriter(Writer.nullWriter()), true);
    Main.run(terminal, "graph", "write", graph.toString());
    assertThat(screen.toString()).contains("a\\u202eb").doesNotContain(OVERRIDE);
  }

  private Path star(String hub) throws IOException {
    return Files.writeString(
        folder.resolve("star.csv"), "source,target\n@,x\n@,y\n@,z\n".replace("@", hub));
  }
}

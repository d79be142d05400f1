package gridlock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gridlock.cli.terminal.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsTest {
  private static final Path ROOT = Path.of("..");

  @Test
  void theApiExampleCompilesAndRuns(@TempDir Path folder) throws Exception {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(Files.readString(ROOT.resolve("docs/api.md")));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
    Process process =
        new ProcessBuilder(
                Cli.java().getFirst(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    assertThat(said).containsPattern("density 1\\.4\\d+ \\+/- ");
  }

  @Test
  void everyCommandInTheDocsParsesAndEveryLinkHolds() throws IOException {
    Terminal silent =
        new Terminal(
            new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()), false);
    List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      docs.filter(page -> page.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      String text = Files.readString(page).replaceAll("\\\\\n *", "");
      Pattern.compile("(?m)^\\./gridlock ([^#\n]*)")
          .matcher(text)
          .results()
          .forEach(
              line ->
                  assertThat(
                          Main.parser(silent, "")
                              .parseArgs(line.group(1).strip().split(" +"))
                              .hasSubcommand())
                      .isTrue());
      Pattern.compile("]\\((?!http)([^)#]+)")
          .matcher(text)
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }
}

package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridlock.cli.output.Shell;
import gridlock.cli.terminal.Terminal;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes with awkward standard streams. */
class StreamsTest {
  @TempDir Path folder;

  /** A command during which a library prints. */
  static final class Noisy {
    private Noisy() {}

    public static void main(String[] args) {
      Terminal terminal = Terminal.system();
      System.out.println("[ERROR] from a library");
      Main.run(terminal, args);
    }
  }

  @Test
  void jsonThatCannotBeWrittenIsAFailure() throws Exception {
    assumeTrue(new File("/dev/full").exists(), "no device that is always full");
    List<String> line = Cli.java();
    line.addAll(Cli.words("graph info lattice:L=4 --json"));
    Cli result = Cli.finish(new ProcessBuilder(line).redirectOutput(new File("/dev/full")).start());
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("cannot write to standard output");

    Process unread = new ProcessBuilder(line).start();
    unread.getInputStream().close();
    assertThat(unread.waitFor()).as("status when the reader has left").isZero();
  }

  @Test
  void whatLibrariesPrintGoesToStandardError() throws Exception {
    List<String> line = Cli.java();
    line.set(line.size() - 1, Noisy.class.getName());
    line.addAll(Cli.words("graph info lattice:L=4 --json"));
    Cli result = Cli.finish(new ProcessBuilder(line).start());
    assertThat(result.out()).startsWith("{");
    assertThat(result.err()).contains("[ERROR] from a library");
  }

  @Test
  void theProgressBarFollowsATerminalThatNarrows() throws Exception {
    assumeTrue(
        Files.exists(Path.of("/usr/bin/script")) && Files.exists(Path.of("/proc")),
        "needs util-linux's script");
    List<String> line = Cli.java("-Dgridlock.terminal=true", "-XX:TieredStopAtLevel=1");
    line.addAll(
        Cli.words(
            "run --graph lattice:L=4 --p 0.1 --time 1e9 --threads 1 --out {}",
            folder.resolve("out")));
    Path screen = folder.resolve("screen");
    ProcessBuilder script =
        new ProcessBuilder(
                "script",
                "-qc",
                "stty cols 100 rows 24; tty; exec " + Shell.line(line),
                "/dev/null")
            .redirectOutput(screen.toFile());
    script.environment().put("SHELL", "/bin/sh");
    Process process = script.start();
    try {
      Cli.await("a wide bar", () -> shows(screen, "[^\r]{60,99}"));
      String tty = Files.readAllLines(screen).getFirst();
      assertThat(new ProcessBuilder("stty", "-F", tty, "cols", "30").start().waitFor()).isZero();
      Cli.await("a narrow bar", () -> shows(screen, "0% [^\r]{1,21}left\\)"));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.waitFor();
    }
  }

  private static boolean shows(Path screen, String line) throws Exception {
    return Pattern.compile("\33\\[K" + line + "\r").matcher(Files.readString(screen)).find();
  }
}

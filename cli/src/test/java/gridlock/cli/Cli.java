package gridlock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gridlock.cli.terminal.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Runs commands: in this JVM, or as a process of their own. */
record Cli(int status, String out, String err) {
  /** Words are split at blanks; a {@code {}} takes the next of the values whole. */
  static List<String> words(String line, Object... values) {
    Iterator<Object> next = Arrays.asList(values).iterator();
    return Arrays.stream(line.split(" "))
        .map(word -> word.equals("{}") ? next.next().toString() : word)
        .toList();
  }

  static Cli run(String line, Object... values) {
    return until(() -> false, line, values);
  }

  /**
   * As {@link #run}, with a signal the first time that the command looks and the condition holds.
   */
  static Cli until(BooleanSupplier stop, String line, Object... values) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(out), new PrintWriter(err), false);
    terminal.stopWhen(stop);
    int status = Main.run(terminal, words(line, values).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  /** As {@link #run}, for a command that must succeed. */
  static Cli ok(String line, Object... values) {
    Cli result = run(line, values);
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  /** The start of a command line for a new JVM. */
  static List<String> java(String... flags) {
    List<String> line =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    line.addAll(List.of(flags));
    line.addAll(
        List.of(
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    return line;
  }

  static Process start(String line, Object... values) throws IOException {
    List<String> command = java("-XX:TieredStopAtLevel=1");
    command.addAll(words(line, values));
    return new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
  }

  /** Waits for a process that prints little on standard error. */
  static Cli finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), out, err);
  }

  /** The limit only keeps a broken test from hanging. */
  static void await(String what, Callable<Boolean> condition) throws Exception {
    for (int look = 0; !condition.call(); look++) {
      assertThat(look).as("looks in vain for %s", what).isLessThan(3000);
      Thread.sleep(100);
    }
  }

  /** Copies the files below one folder into another. */
  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  static JsonNode summary(Path folder) throws IOException {
    return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
  }

  /** The results and every CSV file of a folder. */
  static Map<String, String> data(Path folder) throws IOException {
    Map<String, String> data =
        new TreeMap<>(Map.of("results", summary(folder).get("results").toString()));
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(one -> one.toString().endsWith(".csv")).toList()) {
        data.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return data;
  }

  static List<CSVRecord> rows(Path file) throws IOException {
    return CSVParser.parse(Files.readString(file), CSVFormat.DEFAULT.builder().setHeader().get())
        .getRecords();
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }
}

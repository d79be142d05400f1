package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The flags, JSON keys and CSV columns of each release, on which users' scripts rely. */
class ReleasedOutputTest {
  private static final Path STORED = Path.of("src/test/resources");
  private static final List<String> RELEASES = List.of("release-0.1.0", "release-0.2.0");

  @TempDir Path out;

  static Stream<Arguments> flags() throws IOException {
    return read("flags.json");
  }

  static Stream<Arguments> outputs() throws IOException {
    return read("outputs.json");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("flags")
  void everyFlagIsStillThere(String command, List<JsonNode> releases) {
    String[] help = Cli.ok(command + " --help").out().split("[ ,=\\n]+");
    releases.forEach(flags -> assertThat(help).contains(flags.asText().split(" ")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("outputs")
  void everyKeyAndColumnIsStillThere(String line, List<JsonNode> releases) throws IOException {
    // A command that goes on from a stored folder gets a copy of it for each {}.
    JsonNode folder = releases.getFirst().get("folder");
    if (folder != null) {
      Cli.copy(STORED.resolve(folder.asText()), out);
    }
    String options = folder != null || line.equals("devices") ? " --json" : " --json --out {}";
    JsonNode summary = Cli.ok(line + options, out, out).json();
    for (JsonNode release : releases) {
      assertThat(release.get("keys").asText().split(" "))
          .as(line)
          .noneMatch(key -> summary.at(key).isMissingNode());
      for (Map.Entry<String, JsonNode> file : release.get("files").properties()) {
        assertThat(Files.readAllLines(out.resolve(file.getKey())).getFirst().split(","))
            .as("%s of %s", file.getKey(), line)
            .containsSubsequence(file.getValue().asText().split(","));
      }
    }
  }

  /** Each command, with what the releases that list it stored. */
  private static Stream<Arguments> read(String name) throws IOException {
    Map<String, List<JsonNode>> commands = new LinkedHashMap<>();
    for (String release : RELEASES) {
      new ObjectMapper()
          .readTree(STORED.resolve(release).resolve(name).toFile())
          .forEachEntry(
              (line, stored) -> commands.computeIfAbsent(line, _ -> new ArrayList<>()).add(stored));
    }
    return commands.entrySet().stream()
        .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
  }
}

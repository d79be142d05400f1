package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The flags, JSON keys and CSV columns of release 0.1.0, on which users' scripts rely. */
class ReleasedOutputTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-0.1.0");

  @TempDir Path out;

  static Stream<Map.Entry<String, JsonNode>> flags() throws IOException {
    return read("flags.json");
  }

  static Stream<Map.Entry<String, JsonNode>> outputs() throws IOException {
    return read("outputs.json");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("flags")
  void everyFlagIsStillThere(Map.Entry<String, JsonNode> command) {
    assertThat(Cli.ok(command.getKey() + " --help").out().split("[ ,=\\n]+"))
        .contains(command.getValue().asText().split(" "));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("outputs")
  void everyKeyAndColumnIsStillThere(Map.Entry<String, JsonNode> command) throws IOException {
    String line = command.getKey();
    JsonNode summary =
        Cli.ok(line + (line.equals("devices") ? " --json" : " --json --out {}"), out).json();
    assertThat(command.getValue().get("keys").asText().split(" "))
        .as(line)
        .noneMatch(key -> summary.at(key).isMissingNode());
    for (Map.Entry<String, JsonNode> file : command.getValue().get("files").properties()) {
      assertThat(Files.readAllLines(out.resolve(file.getKey())).getFirst().split(","))
          .as("%s of %s", file.getKey(), line)
          .containsSubsequence(file.getValue().asText().split(","));
    }
  }

  private static Stream<Map.Entry<String, JsonNode>> read(String name) throws IOException {
    return new ObjectMapper().readTree(RELEASE.resolve(name).toFile()).properties().stream();
  }
}

package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import gridlock.internal.store.CheckpointFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that format 1 wrote, which every later version must open. They are never regenerated, and
 * the results beside them pin random stream 1.
 */
class StoredFormatTest {
  private static final Path FIXTURES = Path.of("src/test/resources/format-1");

  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(strings = {"run", "sweep", "escape", "splitting", "synchronous", "exact"})
  void aCheckpointGoesOn(String name) throws IOException {
    Files.copy(FIXTURES.resolve(name + "/checkpoint.bin"), out.resolve("checkpoint.bin"));
    assertThat(CheckpointFile.latest(out, _ -> {}).header().finished()).isFalse();
    Cli.ok("resume {} --backend vector --checkpoint-every 60", out);
    assertHolds(Cli.summary(out).get("results"), name);
  }

  @Test
  void shardsMerge() throws IOException {
    Cli.ok("merge {} --out {}", FIXTURES.resolve("shards"), out);
    assertHolds(Cli.summary(out).get("results"), "run");
  }

  /** Later versions may add keys, and the last digits of a logarithm differ between processors. */
  private static void assertHolds(JsonNode found, String name) throws IOException {
    assertHolds(
        found, new ObjectMapper().readTree(FIXTURES.resolve(name + "/results.json").toFile()));
  }

  private static void assertHolds(JsonNode found, JsonNode stored) {
    if (stored.isObject()) {
      stored
          .properties()
          .forEach(entry -> assertHolds(found.path(entry.getKey()), entry.getValue()));
    } else if (stored.isArray()) {
      IntStream.range(0, stored.size())
          .forEach(index -> assertHolds(found.path(index), stored.get(index)));
    } else if (stored.isNumber()) {
      assertThat(found.asDouble(Double.NaN))
          .isCloseTo(stored.asDouble(), within(1e-10 * Math.abs(stored.asDouble())));
    } else if (!stored.isTextual()) {
      assertThat(found).isEqualTo(stored);
    }
  }
}

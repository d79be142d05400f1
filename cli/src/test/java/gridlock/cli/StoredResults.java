package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;

/**
 * Compares a result folder with what a release wrote. Later versions may add keys, columns and
 * files.
 */
final class StoredResults {
  /** Keys of summary.json that depend on the machine, the build, or how the job was interrupted. */
  private static final List<String> CIRCUMSTANCES =
      List.of(
          "version",
          "build",
          "backend",
          "hardware",
          "threads",
          "timing",
          "checkpoint_every",
          "warnings",
          "node_params",
          "start");

  private StoredResults() {}

  /** {@code stored} has the whole summary.json, or only its results as results.json. */
  static void assertRepeated(Path stored, Path out) throws IOException {
    if (Files.exists(stored.resolve("summary.json"))) {
      ObjectNode summary = ((ObjectNode) Cli.summary(stored)).remove(CIRCUMSTANCES);
      summary.withObject("graph").remove("source");
      assertHolds(stored.toString(), Cli.summary(out), summary);
    } else {
      assertHolds(
          stored.toString(),
          Cli.summary(out).get("results"),
          new ObjectMapper().readTree(stored.resolve("results.json").toFile()));
    }
    try (Stream<Path> files = Files.list(stored)) {
      List<Path> tables = files.filter(file -> file.toString().endsWith(".csv")).toList();
      assertThat(tables).isNotEmpty();
      for (Path table : tables) {
        assertRows(table, Cli.rows(out.resolve(table.getFileName())));
      }
    }
    if (Files.exists(stored.resolve("states.npy"))) {
      assertThat(out.resolve("states.npy")).hasSameBinaryContentAs(stored.resolve("states.npy"));
    }
  }

  static void assertRows(Path table, List<CSVRecord> found) throws IOException {
    List<CSVRecord> expected = Cli.rows(table);
    assertThat(found).as("%s", table).hasSameSizeAs(expected);
    for (int row = 0; row < expected.size(); row++) {
      for (Map.Entry<String, String> cell : expected.get(row).toMap().entrySet()) {
        assertSame(
            table + ":" + (row + 2) + ":" + cell.getKey(),
            found.get(row).get(cell.getKey()),
            cell.getValue());
      }
    }
  }

  private static void assertHolds(String place, JsonNode found, JsonNode stored) {
    if (stored.isObject()) {
      stored
          .properties()
          .forEach(
              entry ->
                  assertHolds(
                      place + ":" + entry.getKey(), found.path(entry.getKey()), entry.getValue()));
    } else if (stored.isArray()) {
      assertThat(found.size()).as(place).isEqualTo(stored.size());
      IntStream.range(0, stored.size())
          .forEach(index -> assertHolds(place + ":" + index, found.path(index), stored.get(index)));
    } else {
      assertThat(found.getNodeType()).as(place).isEqualTo(stored.getNodeType());
      assertSame(place, found.asText(), stored.asText());
    }
  }

  /** Warnings may be reworded, and the last digits of a logarithm differ between processors. */
  private static void assertSame(String place, String found, String stored) {
    if (stored.equals(found)) {
      return;
    }
    if (stored.matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
      double number = Double.parseDouble(stored);
      assertThat(Double.parseDouble(found))
          .as(place)
          .isCloseTo(number, within(1e-10 * Math.abs(number)));
    } else if (!place.endsWith(":warnings")) {
      assertThat(found).as(place).isEqualTo(stored);
    }
  }
}

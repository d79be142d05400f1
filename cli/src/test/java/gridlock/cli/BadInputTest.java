package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.cli.options.Values;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run --graph lattice:L=4|--p",
        "run --graph lattice:L=4 --p NaN|--p",
        "run --graph lattice:L=4 --p -0.1|--p",
        "run --graph lattice:L=4 --p 0,1|decimals take a point",
        "run --graph lattice:L=4 --p 0.1 --mu 1.5|--mu",
        "run --graph lattice:L=4 --p 0.1 --eta 1e999|--eta",
        "run --graph lattice:L=4 --p 0.1 --threshold 0|--threshold",
        "run --graph lattice:L=4 --p 0.1 --scheme pairwise --dt 1.5|largest valid dt is 1",
        "run --graph lattice:L=4 --p 0.1 --time 0|--time",
        "run --graph lattice:L=4 --p 0.1 --time 1e30|--time",
        "run --graph lattice:L=4 --p 0.1 --replicas 0|--replicas",
        "run --graph lattice:L=4 --p 0.1 --replicas 1e12|--replicas",
        "run --graph lattice:L=4 --p 0.1 --threads 0|--threads",
        "run --graph lattice:L=4 --p 0.1 --graphs 2|--graphs",
        "run --graph lattice:L=4 --p 0.1 --density 1|--density",
        "run --graph lattice:L=4 --density 11 --eta 1|hard capacity",
        "run --graph lattice:L=4 --p 0.1 --shard 0/2|--seed",
        "run --graph lattice:L=4 --p 0.1 --seed 1 --shard 2/2|--shard",
        "run --graph lattice:L=4 --p 0.1 --weighted|--weighted",
        "run --graph lattice:L=4 --p 0.1 --scheme exact --backend tornado|--scheme exact",
        "run --graph lattice:L=4 --p 0.1 --checkpoint-every -1|--checkpoint-every",
        "run --graph lattice:L=30000 --p 0.1|memory",
        "run --graph regular:n=5,k=3 --p 0.1|--graph",
        "run --graph no-such-file --p 0.1|no-such-file",
        "run --graph lattice:L=4 --p 0.1 --replica 4|--replica",
        "run --graph lattice:L=4 --p 0.1 --start no-such-start|no-such-start",
        "run --graph lattice:L=4 --p 0.1 --warmup soon|--warmup",
        "run --graph lattice:L=4 --p 0.1 --record 300|--record",
        "run --graph lattice:L=900 --p 0.1 --replicas 100000 --record 100000 --record-size 1e9|--record",
        "sweep --graph lattice:L=4 --p 0.1 --threshold 2,2.5|--threshold",
        "sweep --graph lattice:L=4 --p 0.1,0.2 --keep-backlog|--hysteresis",
        "escape --graph lattice:L=4 --p 0.1 --method splitting --record 1|--record",
        "sweep --graph lattice:L=4 --p 0:1:0|--p",
        "sweep --graph lattice:L=4 --p 0.1 --eta 0:2:1|--eta",
        "sweep --graph lattice:L=4 --density 5,50 --eta 1|hard capacity",
        "escape --graph lattice:L=4 --density 1|--density",
        "escape --graph lattice:L=4 --p 0|--p",
        "escape --graph lattice:L=4 --p 0.1 --repeats 4|--method splitting",
        "theory jackson --graph lattice:L=4 --p 0.3|critical p of 0.2",
        "theory ensemble --graph lattice:L=4 --p 0.1 --servers 2|--servers",
        "theory magic --graph lattice:L=4|phase-diagram",
        "validate --p 0.1|--graph",
        "reproduce figure-99|time-series",
        "reproduce routers|--graph",
        "merge nowhere|holds no checkpoint"
      })
  void isRefusedAtOnceAndLeavesNothing(String line, String cause) {
    Cli result = Cli.run(line + " --out {}", folder.resolve("out"));
    assertThat(result.status()).as(result.err()).isEqualTo(2);
    assertThat(result.err()).contains(cause).doesNotContain("Exception", "\tat ");
    assertThat(result.out()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --graph lattice:L=4 --p 0.1",
        "theory jackson --graph lattice:L=4 --p 0.1",
        "graph info lattice:L=4",
        "validate",
        "bench"
      })
  void resultsAreNeverOverwritten(String line) throws IOException {
    Path kept = Files.writeString(folder.resolve("nodes.csv"), "mine");
    assertThat(Cli.run(line + " --out {}", folder).err()).contains("already holds results");
    assertThat(Cli.run(line + " --out {}", kept).err()).contains("is a file");
    assertThat(Cli.run("graph write lattice:L=4 --out {}", kept).status()).isEqualTo(2);
    assertThat(kept).hasContent("mine");
  }

  @Property(seed = "1", tries = 200)
  void aRangeEndsOnItsLastValue(
      @ForAll @IntRange(max = 500) int from,
      @ForAll @IntRange(min = 1, max = 50) int step,
      @ForAll @IntRange(min = -40, max = 40) int steps) {
    BigDecimal last = BigDecimal.valueOf(from + step * steps, 3);
    List<Double> values =
        Values.parse(BigDecimal.valueOf(from, 3) + ":" + last + ":" + BigDecimal.valueOf(step, 3))
            .all();
    assertThat(values).hasSize(Math.abs(steps) + 1).endsWith(last.doubleValue());
  }
}

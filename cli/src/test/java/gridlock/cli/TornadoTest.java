package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridlock.internal.kernels.device.Devices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The device path through the command line. It needs an SDK in TORNADOVM_HOME, and a driver. */
class TornadoTest {
  private static final String BRIEF = " --replicas 37 --warmup 20 --time 130";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --graph scale-free:n=300 --p 0.1 --eta 0.7" + BRIEF,
        "run --graph scale-free:n=300 --p 0.1 --eta 0.7 --bias -0.5 --node-params {} --graphs 3"
            + BRIEF,
        "run --graph regular:n=300,k=3 --density 3 --eta 0.4 --threshold 2" + BRIEF,
        "run --graph lattice:L=9 --density 3 --eta 1 --threshold 5 --servers 3" + BRIEF,
        "sweep --graph regular:n=300,k=4 --p 0.1,0.9 --eta 0.9 --hysteresis" + BRIEF,
        "escape --graph lattice:L=4 --p 0.2 --eta 0.9 --threshold 3 --replicas 37 --max-time 300",
        "escape --graph lattice:L=4 --p 0.11 --eta 0.9 --threshold 3 --replicas 37 --method splitting --repeats 2"
      })
  void resultsEqualTheScalarBackEnds(String line) throws IOException {
    assumeTrue(Devices.hasRuntime(), "no TornadoVM SDK");
    Path parameters =
        Files.writeString(
            folder.resolve("nodes.csv"),
            "node,p,mu,r,eta,threshold\n0,0.9,,,,\n1,,1,0.5,1,2\n7,1e-7,0,,0,40000\n");
    for (String scheme : List.of("shared-clock", "pairwise", "synchronous")) {
      compare(line + " --scheme " + scheme, line.contains("{}") ? List.of(parameters) : List.of());
    }
  }

  @Test
  void theRouterMapEqualsTheScalarBackEnds() throws IOException {
    Path map = Path.of(System.getProperty("gridlock.networks"), "tech-RL-caida.edges.gz");
    assumeTrue(Devices.hasRuntime() && Files.exists(map), "no TornadoVM SDK, or no router map");
    for (String scheme : List.of("shared-clock", "pairwise", "synchronous")) {
      compare(
          "run --graph {} --p 0.3 --eta 0.9 --threshold 3 --replicas 3 --warmup 10 --time 10 --scheme "
              + scheme,
          List.of(map));
    }
  }

  @Test
  void theValidationPasses() {
    assumeTrue(Devices.hasRuntime(), "no TornadoVM SDK");
    assertThat(Cli.ok("validate --quick --backend tornado --seed 1 --out {}", folder).err())
        .contains("tornado back end", "checks passed");
  }

  @Test
  void withoutAnSdkThereIsAnErrorAndNoFallback() {
    assumeTrue(!Devices.hasRuntime(), "there is a TornadoVM SDK");
    Cli result =
        Cli.run(
            "run --graph lattice:L=4 --p 0.1 --backend tornado --out {}", folder.resolve("out"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("TORNADOVM_HOME");
    assertThat(Cli.ok("devices").out()).containsPattern("tornado +no .*TORNADOVM_HOME");
  }

  private void compare(String line, List<Path> files) throws IOException {
    List<Map<String, String>> data = new ArrayList<>();
    for (String backend : List.of("scalar", "tornado")) {
      Path out = Files.createTempDirectory(folder, backend);
      Cli.ok(
          line + " --seed 1 --no-report --backend " + backend + " --out {}",
          Stream.concat(files.stream(), Stream.of(out)).toArray());
      assertThat(Cli.summary(out).get("backend").asText()).isEqualTo(backend);
      data.add(Cli.data(out));
    }
    assertThat(data.get(1).equals(data.get(0))).as(line).isTrue();
  }
}

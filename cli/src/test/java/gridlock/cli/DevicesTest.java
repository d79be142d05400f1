package gridlock.cli;

import static gridlock.cli.DeviceBackends.assumeDevice;
import static gridlock.cli.DeviceBackends.gpuLayout;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridlock.experiment.Checkpoints;
import gridlock.experiment.Escape;
import gridlock.experiment.Hardware;
import gridlock.experiment.Monitor;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.experiment.StoppedException;
import gridlock.graph.GraphSource;
import gridlock.internal.bench.Workload;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.device.DeviceBatch;
import gridlock.internal.kernels.device.Devices;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.DeviceChoice;
import gridlock.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole experiments on devices. They need an OpenCL driver, and TornadoVM's also its SDK. */
class DevicesTest {
  private static final String BRIEF = " --replicas 37 --warmup 20 --time 130";

  @TempDir Path folder;

  static Stream<Arguments> experiments() {
    return Stream.of(
            "run --graph scale-free:n=300 --p 0.1 --eta 0.7 --replicas 165 --warmup 20 --time 30",
            "run --graph scale-free:n=300 --p 0.1 --eta 0.7 --bias -0.5 --node-params {} --graphs 3"
                + BRIEF,
            "run --graph regular:n=300,k=3 --density 3 --eta 0.4 --threshold 2" + BRIEF,
            "run --graph lattice:L=5 --density 3 --eta 1 --threshold 5 --servers 3" + BRIEF,
            "sweep --graph regular:n=300,k=4 --p 0.1,0.9 --eta 0.9 --hysteresis" + BRIEF,
            "escape --graph lattice:L=4 --p 0.2 --eta 0.9 --threshold 3 --replicas 37 --max-time 300",
            "escape --graph lattice:L=4 --p 0.11 --eta 0.9 --threshold 3 --replicas 37 --method splitting --repeats 2")
        .flatMap(
            line -> Stream.of(DeviceChoice.values()).map(backend -> Arguments.of(backend, line)));
  }

  @ParameterizedTest
  @MethodSource("experiments")
  void resultsEqualTheScalarBackEnds(DeviceChoice backend, String line) throws Exception {
    Path parameters =
        Files.writeString(
            folder.resolve("nodes.csv"),
            "node,p,mu,r,eta,threshold\n0,0.9,,,,\n1,,1,0.5,1,2\n7,1e-7,0,,0,40000\n");
    compare(backend, line, line.contains("{}") ? List.of(parameters) : List.of());
  }

  @ParameterizedTest
  @EnumSource
  void theRouterMapEqualsTheScalarBackEnds(DeviceChoice backend) throws Exception {
    Path map = Path.of(System.getProperty("gridlock.networks"), "tech-RL-caida.edges.gz");
    assumeTrue(Files.exists(map), "no router map");
    compare(
        backend,
        "run --graph {} --p 0.3 --eta 0.9 --threshold 3 --replicas 3 --warmup 2 --time 4",
        List.of(map));
  }

  /** Each back end stops once it has made some progress, and the next one goes on. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCheckpointMovesBetweenAllBackEnds(boolean escape) {
    assumeDevice(DeviceChoice.OPENCL);
    Simulation simulation =
        Simulation.of(GraphSource.lattice(4), Model.open(0.13, 0.2).withEta(0.9).withThreshold(6))
            .withSeed(1)
            .withReplicas(escape ? 1100 : 75);
    Function<Simulation, Object> experiment =
        escape
            ? one -> one.escape(Escape.direct().withMaxTime(3000)).measurements()
            : one -> one.run(5000, 30_000);
    List<Hardware> turns =
        new ArrayList<>(List.of(Hardware.opencl(), Hardware.scalar(), Hardware.opencl()));
    if (Devices.hasRuntime()) {
      turns.addAll(List.of(Hardware.tornado(), Hardware.opencl()));
    }
    for (int turn = 0; turn < turns.size(); turn++) {
      try (Checkpoints checkpoints =
          turn == 0 ? Checkpoints.create(folder, 0.002) : Checkpoints.resume(folder, 0.002)) {
        Simulation part =
            simulation
                .withHardware(turns.get(turn))
                .withCheckpoints(checkpoints)
                .withMonitor(stopAfterProgress());
        Assertions.assertThrows(StoppedException.class, () -> experiment.apply(part));
      }
    }
    Simulation onVector = simulation.withHardware(Hardware.vector());
    try (Checkpoints checkpoints = Checkpoints.resume(folder, 0)) {
      assertThat(experiment.apply(onVector.withCheckpoints(checkpoints)))
          .isEqualTo(experiment.apply(onVector));
    }
  }

  /** The kernel counts its own layers and ticks. */
  @ParameterizedTest
  @EnumSource
  void mostOfAGpusThreadsHaveATickToRun(Workload workload) throws Exception {
    assumeDevice(DeviceChoice.OPENCL);
    Program program = Compiled.of(workload.network(), Scheme.SHARED_CLOCK, 1).program();
    try (AutoCloseable _ = gpuLayout(true)) {
      Backend backend =
          DeviceChoice.OPENCL.open(List.of(), Scheme.SHARED_CLOCK, Assertions::fail).getFirst();
      try (DeviceBatch batch = (DeviceBatch) backend.open(program, 32)) {
        batch.start(IntStream.range(0, 32).toArray(), 0);
        batch.advance(1 + 100_000 / program.nodes());
        assertThat(batch.busyShare()).isBetween(0.6, 1.0);
      }
    }
  }

  /** It takes minutes on a driver for processors, so it runs only beside TornadoVM's tests. */
  @ParameterizedTest
  @EnumSource
  void theValidationPasses(DeviceChoice backend) {
    assumeDevice(DeviceChoice.TORNADO);
    assertThat(Cli.ok("validate --quick --backend {} --seed 1 --out {}", backend, folder).err())
        .contains(backend + " back end", "checks passed");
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

  @ParameterizedTest
  @ValueSource(strings = {"--scheme pairwise", "--device 9:9"})
  void whatOpenClLacksIsBadInput(String option) {
    assumeDevice(DeviceChoice.OPENCL);
    Cli result =
        Cli.run(
            "run --graph lattice:L=4 --p 0.1 --backend opencl " + option + " --out {}",
            folder.resolve("out"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(option);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  /** The other schemes' layouts for a GPU are in the kernels' own tests. */
  private void compare(DeviceChoice backend, String line, List<Path> files) throws Exception {
    assumeDevice(backend);
    for (Scheme scheme : Stream.of(Scheme.values()).filter(backend::runs).toList()) {
      String whole = line + " --scheme " + scheme;
      Map<String, String> expected = data("scalar", whole, files);
      for (boolean gpu : scheme == Scheme.SHARED_CLOCK ? List.of(false, true) : List.of(false)) {
        try (AutoCloseable _ = gpuLayout(gpu)) {
          assertThat(data(backend.toString(), whole, files).equals(expected))
              .as("%s, in a GPU's layout: %s", whole, gpu)
              .isTrue();
        }
      }
    }
  }

  private Map<String, String> data(String backend, String line, List<Path> files)
      throws IOException {
    Path out = Files.createTempDirectory(folder, backend);
    Cli result =
        Cli.ok(
            line + " --seed 1 --no-report --backend " + backend + " --out {}",
            Stream.concat(files.stream(), Stream.of(out)).toArray());
    assertThat(result.err()).doesNotContain("work-groups");
    assertThat(Cli.summary(out).get("backend").asText()).isEqualTo(backend);
    return Cli.data(out);
  }

  private static Monitor stopAfterProgress() {
    return new Monitor() {
      private double first = Double.NaN;
      private double last;

      @Override
      public void progress(double fraction) {
        first = Double.isNaN(first) ? fraction : first;
        last = fraction;
      }

      @Override
      public boolean shouldStop() {
        return last > first + 0.02;
      }
    };
  }
}

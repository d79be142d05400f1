package gridlock.cli;

import static gridlock.cli.DeviceBackends.assumeDevice;
import static org.assertj.core.api.Assertions.assertThat;

import gridlock.internal.work.DeviceChoice;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole commands on a driver that fails. The faults are those of {@code faulty-driver.c}. */
class FaultyDriverTest {
  private static final String RUN =
      "run --graph lattice:L=5 --density 3 --eta 1 --threshold 5 --servers 3 --replicas 320 --warmup 5 --time 10";

  @TempDir static Path built;
  @TempDir Path folder;

  @BeforeAll
  static void compileTheFaults() throws Exception {
    assumeDevice(DeviceChoice.OPENCL);
    List<String> line =
        Cli.words(
            "cc -shared -fPIC -o {} src/test/resources/opencl/faulty-driver.c",
            built.resolve("layer.so"));
    Cli compiled = Cli.finish(new ProcessBuilder(line).start());
    assertThat(compiled.status()).as(compiled.err()).isZero();
  }

  /** The checks take under 400 launches, and the sweep over 1,000. */
  @ParameterizedTest
  @CsvSource({
    "OPENCL, fail 600, out of resources",
    "OPENCL, lose 600, did not run",
    "TORNADO, fail 600, did not run"
  })
  void aFailedLaunchEndsTheJobAndKeepsItsCheckpoint(
      DeviceChoice backend, String fault, String reason) throws Exception {
    String sweep =
        "sweep --graph lattice:L=5 --density 1:12:1 --eta 1 --threshold 15 --servers 3 --replicas 37 --warmup 20 --time 400";
    Cli failed = run(backend, fault, sweep + " --checkpoint-every 0.05 --backend " + backend);
    assertThat(failed.status()).as(failed.err()).isEqualTo(1);
    assertThat(failed.err())
        .contains(backend + " back end", reason, "checkpoint stands")
        .doesNotContain("\tat ");
    assertThat(out().resolve("summary.json")).doesNotExist();
    Cli.ok("resume {} --backend vector", out());
    assertEqualsTheCpu(sweep);
  }

  @ParameterizedTest
  @EnumSource
  void aWrongAnswerGetsTheDeviceRefused(DeviceChoice backend) throws Exception {
    Cli result = run(backend, "wrong", RUN + " --backend " + backend);
    assertThat(result.status()).as(result.err()).isEqualTo(2);
    assertThat(result.err()).contains("differs from the scalar result");
    assertThat(out()).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource
  void autoTriesASmallerWorkGroup(DeviceChoice backend) throws Exception {
    assertThat(auto(backend, "group 64", backend.toString())).contains("work-groups of 64 threads");
  }

  /** The device's first check has at most 256 threads, and the job at least 320. */
  @Test
  void autoTurnsToTheProcessorIfNoWorkGroupWillDo() throws Exception {
    assertThat(auto(DeviceChoice.OPENCL, "total 256", "vector"))
        .contains("work-group is too large", "running on the processor");
  }

  @Test
  void aCrashingDriverTakesNoCommandDown() throws Exception {
    assertThat(auto(DeviceChoice.OPENCL, "crash", "vector")).contains("driver crashes");

    // The verdict is remembered, so a mended driver is not tried until devices is asked.
    assertThat(start(DeviceChoice.OPENCL, "none", RUN + " --out {}", folder.resolve("again")).err())
        .contains("driver crashes", "vector back end");
    assertThat(start(DeviceChoice.OPENCL, "crash", "devices").out())
        .containsPattern("opencl +no .*driver crashes");
    assertThat(start(DeviceChoice.OPENCL, "none", "devices").out())
        .containsPattern("opencl +0:0 +yes");
    assertThat(folder.resolve("gridlock")).isEmptyDirectory();
  }

  /** Returns the warnings of a run that must end on that back end, with the right results. */
  private String auto(DeviceChoice installed, String fault, String expected) throws Exception {
    Cli result = run(installed, fault, RUN);
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(Cli.summary(out()).get("backend").asText()).as(result.err()).isEqualTo(expected);
    assertEqualsTheCpu(RUN);
    return result.err();
  }

  private void assertEqualsTheCpu(String line) throws Exception {
    Path expected = folder.resolve("expected");
    Cli.ok(line + " --seed 1 --no-report --backend vector --out {}", expected);
    assertThat(Cli.data(out())).isEqualTo(Cli.data(expected));
  }

  private Cli run(DeviceChoice installed, String fault, String line) throws Exception {
    return start(installed, fault, line + " --seed 1 --no-report --out {}", out());
  }

  /** Runs a command in a new JVM, to which every device is a GPU. */
  private Cli start(DeviceChoice installed, String fault, String line, Object... values)
      throws Exception {
    assumeDevice(installed);
    List<String> flags =
        new ArrayList<>(List.of("--enable-native-access=ALL-UNNAMED", "-Dgridlock.assumeGpu=true"));
    if (installed == DeviceChoice.TORNADO) {
      flags.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    }
    List<String> command = Cli.java(flags.toArray(String[]::new));
    command.addAll(Cli.words(line, values));
    ProcessBuilder builder = new ProcessBuilder(command);
    Map<String, String> environment = builder.environment();
    // PoCL keeps its compiled kernels, while Gridlock's own cache starts empty.
    String cache =
        environment.getOrDefault("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache");
    environment.putIfAbsent("POCL_CACHE_DIR", cache + "/pocl/kcache");
    environment.put("XDG_CACHE_HOME", folder.toString());
    environment.put("OPENCL_LAYERS", built.resolve("layer.so").toString());
    environment.put("FAULT", fault);
    return Cli.finish(builder.start());
  }

  private Path out() {
    return folder.resolve("out");
  }
}

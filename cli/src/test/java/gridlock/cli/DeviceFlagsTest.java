package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** TornadoVM's flags slow the start, so the launcher adds them only where they can be of use. */
class DeviceFlagsTest {
  @ParameterizedTest
  @CsvSource({
    "run --p 0.1, false, false",
    "run --backend auto, false, false",
    "run --p 0.1, true, true",
    "run --backend tornado, false, true",
    "escape --device=0:1, false, true",
    "devices, false, true",
    "resume out, false, true",
    "run --backend=opencl --device 0:1, true, false",
    "bench --backend vector, true, false",
    "theory, true, false"
  })
  void withAnSdk(String line, boolean gpu, boolean expected) throws Exception {
    String script =
        """
        . ../scripts/jvm-flags.sh
        has_tornado_sdk() { true; }
        may_have_gpu() { %s; }
        add_tornado_flags() { echo added; }
        choose_flags %s
        """
            .formatted(gpu, line);
    Cli result = Cli.finish(new ProcessBuilder("bash", "-c", script).start());
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).isEqualTo(expected ? "added\n" : "");
  }
}

package gridlock.internal.kernels.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class GpuHintsTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource({
    "dev/nvidiactl, nvidia.icd, true",
    "dev/dri/renderD128, intel.icd, true",
    "dev/null, nvidia.icd, false",
    "dev/dri/card0, mesa.icd, false",
    "dev/dri/renderD128, pocl.icd, false"
  })
  void aGpuNeedsBothADeviceAndItsDriver(String node, String driver, boolean promising)
      throws IOException {
    touch(node);
    assertThat(hints(Map.of()).promising()).isFalse();
    touch("etc/OpenCL/vendors/" + driver);
    assertThat(hints(Map.of()).promising()).isEqualTo(promising);
    assertThat(hints(Map.of("OCL_ICD_VENDORS", "libown.so")).promising())
        .isEqualTo(node.contains("nvidia") || node.contains("render"));
  }

  @Test
  void aNewDriverOrAGrantedGpuEndsARememberedVerdict() throws IOException {
    String before = hints(Map.of("PWD", "here")).fingerprint();
    assertThat(hints(Map.of("PWD", "there")).fingerprint()).isEqualTo(before);
    assertThat(hints(Map.of("CUDA_VISIBLE_DEVICES", "0")).fingerprint()).isNotEqualTo(before);
    touch("etc/OpenCL/vendors/nvidia.icd");
    assertThat(hints(Map.of()).fingerprint()).isNotEqualTo(before);
  }

  private GpuHints hints(Map<String, String> environment) {
    return new GpuHints(root.toFile(), environment);
  }

  private void touch(String name) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.createFile(root.resolve(name));
  }
}

package gridlock.internal.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import gridlock.experiment.Scheme;
import gridlock.graph.Graph;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.DeviceException;
import gridlock.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeviceChoiceTest {
  private static final List<Device> DEVICES =
      List.of(broken("0:0", false), broken("0:1", true), broken("0:2", true));

  @Test
  void autoTriesEachGpuAndNoProcessor() {
    Program program =
        Compiled.of(Model.open(0.1, 0.2).on(Graph.of(0, 1)), Scheme.SHARED_CLOCK, 1).program();
    List<String> warnings = new ArrayList<>();
    DeviceChoice.Demand demand =
        new DeviceChoice.Demand(Scheme.SHARED_CLOCK, program, 32, 1, warnings::add);
    assertThat(DeviceChoice.firstGpu(DEVICES, demand)).isEmpty();
    assertThat(warnings)
        .containsExactly("passing over a GPU: 0:1 is broken", "passing over a GPU: 0:2 is broken");
  }

  @Test
  void devicesAreThoseNamedOrElseTheFirstGpu() {
    assertThat(DeviceChoice.pick(DEVICES, List.of("0:2", "0:0")))
        .extracting(Device::id)
        .containsExactly("0:0", "0:2");
    assertThat(DeviceChoice.pick(DEVICES, List.of())).extracting(Device::id).containsExactly("0:1");
    assertThatThrownBy(() -> DeviceChoice.pick(DEVICES, List.of("1:0")))
        .hasMessageContaining("--device 1:0");
  }

  private static Device broken(String id, boolean gpu) {
    return new Device(
        "opencl",
        id,
        new Device.Properties(id, gpu, 1, 256, 1 << 16, 1 << 30),
        (_, _) -> {
          throw new DeviceException(id + " is broken");
        });
  }
}

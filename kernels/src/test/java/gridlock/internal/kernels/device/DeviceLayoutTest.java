package gridlock.internal.kernels.device;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.internal.kernels.Cases;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.synchronous.SynchronousProgram;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DeviceLayoutTest {
  @Property(seed = "6", tries = 200)
  void aBatchFitsItsDevice(
      @ForAll @IntRange(min = 1) int replicas,
      @ForAll @IntRange(min = 3, max = 3000) int nodes,
      @ForAll @IntRange(min = 18, max = 40) int bits) {
    Program program = new SynchronousProgram(Cases.ring(nodes, 0.1, 0.2, 5, 0), 1);
    DeviceLayout.Limits limits = new DeviceLayout.Limits(300, 32, 256, 48_000, 1L << bits);
    int width = new DeviceBackend("", "", limits, null, null).width(program, replicas);
    DeviceLayout layout = DeviceLayout.of(program, width, limits);
    assertThat(layout.width()).isEqualTo(width);
    assertThat(layout.lanes() * layout.rows()).isBetween(1, 256);
    assertThat((long) width * nodes * DeviceLayout.BYTES_PER_CELL)
        .isLessThanOrEqualTo(limits.bytes());
    assertThat(layout.cells()).isBetween(2 * nodes * layout.lanes(), 12_000);
  }
}

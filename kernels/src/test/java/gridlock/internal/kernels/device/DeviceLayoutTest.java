package gridlock.internal.kernels.device;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.internal.kernels.Cases;
import gridlock.internal.kernels.Program;
import gridlock.internal.kernels.sharedclock.SharedClockProgram;
import gridlock.internal.kernels.synchronous.SynchronousProgram;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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
    int width = new DeviceBackend(null, limits, null).width(program, replicas);
    DeviceLayout layout = DeviceLayout.of(program, width, limits);
    assertThat(layout.width()).isEqualTo(width);
    assertThat(layout.lanes() * layout.rows()).isBetween(1, 256);
    assertThat((long) width * nodes * DeviceLayout.BYTES_PER_CELL)
        .isLessThanOrEqualTo(limits.bytes());
    assertThat(layout.cells()).isBetween(2 * nodes * layout.lanes(), 12_000);
  }

  @Property(seed = "14", tries = 200)
  void aSharedClockHasWholeGroupsThatFitAndCanShrink(
      @ForAll @IntRange(min = 1) int replicas,
      @ForAll @IntRange(min = 3, max = 1000) int nodes,
      @ForAll @IntRange(min = 20, max = 40) int bits,
      @ForAll @IntRange(min = 1, max = DeviceLayout.MAX_THREADS) int threads) {
    Program program = new SharedClockProgram(Cases.ring(nodes, 0.1, 0.2, 5, 0), 1);
    DeviceLayout layout =
        DeviceLayout.of(
            program, replicas, new DeviceLayout.Limits(300, 32, threads, 48_000, 1L << bits));
    assertThat(layout.lanes()).isEqualTo(32);
    assertThat(layout.width() - 32).isBetween(0, replicas - 1);
    assertThat(layout.threads()).isLessThanOrEqualTo(Math.max(32, threads));
    assertThat(13L * nodes * layout.width() + 4L * layout.windowInts() * layout.groups())
        .isLessThanOrEqualTo(1L << bits);
    assertThat(4 * (layout.cells() + TickWindow.gains(layout.rows()))).isLessThanOrEqualTo(48_000);
    assertThat(layout.cells() == 0 || layout.cells() >= 32 * nodes).isTrue();
    List<DeviceLayout> tries =
        Stream.iterate(layout, Objects::nonNull, last -> last.smaller().orElse(null))
            .limit(10)
            .toList();
    assertThat(tries).extracting(DeviceLayout::width).containsOnly(layout.width());
    assertThat(List.of(tries.getLast().threads(), tries.getLast().cells())).containsExactly(32, 0);
  }
}

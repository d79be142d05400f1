package gridlock.internal.kernels.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/**
 * Simulated devices, on which a step takes a microsecond for each lane beyond those in parallel.
 */
class LaunchLimitTest {
  @Property(seed = "14", tries = 200)
  void noLaunchIsLongWhateverLanesTheLastOnesHad(
      @ForAll @Size(min = 2, max = 8) List<@IntRange(min = 1, max = 32768) Integer> liveLanes,
      @ForAll @IntRange(min = 1, max = 4096) int parallel) {
    LaunchLimit limit = new LaunchLimit();
    for (int lanes : liveLanes) {
      double stepNanos = 1000.0 * Math.max(1, (double) lanes / parallel);
      double nanos = 0;
      for (int launch = 0; launch < 12; launch++) {
        int steps = limit.steps(lanes);
        nanos = steps * stepNanos;
        assertThat(nanos).isLessThanOrEqualTo(1.001 * LaunchLimit.NANOS);
        limit.record(steps, lanes, nanos);
      }
      assertThat(nanos).isGreaterThan(0.5 * LaunchLimit.NANOS);
    }
  }
}

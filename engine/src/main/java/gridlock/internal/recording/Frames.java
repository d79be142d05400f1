package gridlock.internal.recording;

import gridlock.experiment.Recording;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A recording in memory.
 *
 * @param steps by replica, the steps of its frames in order
 * @param states by replica, frame and node
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by content.
record Frames(long[][] steps, double dt, int[][][] states) implements Recording {
  @Override
  public int replicas() {
    return states.length;
  }

  @Override
  public int frames() {
    return states[0].length;
  }

  @Override
  public int nodes() {
    return states[0][0].length;
  }

  @Override
  public double time(int replica, int frame) {
    return (double) steps[replica][frame] * dt;
  }

  @Override
  public int[] queues(int replica, int frame) {
    return states[replica][frame].clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frames that
        && dt == that.dt
        && Arrays.deepEquals(steps, that.steps)
        && Arrays.deepEquals(states, that.states);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(steps);
  }
}

package gridlock.internal.recording;

import gridlock.experiment.Recording;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Plan;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Records the first replicas by running them again. So the simulation keeps no frames, and an
 * escape's frames can lead up to its end.
 */
public final class Recorder extends Replay {
  /** A frame is empty until it is taken. */
  private final Frames frames;

  /**
   * For replicas that began at step 0 of their clocks, in the first lanes of their groups.
   *
   * @param steps by replica, the steps of its frames in order
   * @param start null for the model's own
   */
  public Recorder(
      Plan plan, Compiled compiled, RandomKey key, long[][] steps, int @Nullable [] start) {
    int[][][] states = new int[steps.length][steps[0].length][0];
    Course course = new Course(_ -> compiled, key, start, replica -> steps[replica]);
    super(
        plan, 0, steps.length, course, (replica, frame, queues) -> states[replica][frame] = queues);
    frames = new Frames(steps, compiled.dt(), states);
  }

  /** Complete once the phase is finished. */
  public Recording recording() {
    return frames;
  }

  @Override
  public void write(Encoder out) {
    out.putAll(List.of(frames.steps()), out::putLongs);
    super.write(out);
    for (int[][] replica : frames.states()) {
      for (int[] queues : replica) {
        out.putInts(queues);
      }
    }
  }

  /** Begins anew if other frames are wanted, as when a merge has got more shards. */
  @Override
  public void merge(Decoder in) {
    if (Arrays.deepEquals(in.getAll(in::getLongs).toArray(), frames.steps())) {
      super.merge(in);
      for (int[][] replica : frames.states()) {
        Arrays.setAll(replica, _ -> in.getInts());
      }
    }
  }
}

package gridlock.internal.kernels.sharedclock;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.GROUP;

import gridlock.internal.kernels.Batch;
import java.util.Optional;

/** Where one group stands on its clock, and how its lanes fare in the current step. */
final class GroupClock {
  int number;
  long step;

  /** Each lane's ticks in this step; 0 if it is idle. */
  final int[] ticks = new int[GROUP];

  /** The particles at which a lane stops; {@link Long#MAX_VALUE} if none is watched for. */
  long level = Long.MAX_VALUE;

  /** Each lane's particles, as last counted while a level is watched for. */
  final long[] particles = new long[GROUP];

  /** The tick, from 1, at which each lane got to the level. */
  final int[] crossed = new int[GROUP];

  void set(int clock, long at) {
    number = clock;
    step = at;
  }

  Optional<Batch.Crossing> crossing(int lane) {
    return Optional.of(new Batch.Crossing(crossed[lane], ticks[lane]));
  }
}

package gridlock.internal.kernels;

import static gridlock.internal.kernels.Lanes.INT_COUNT;

/** The exact scheme's random words, a tick to a lane. */
final class VectorExactWords implements ExactBatch.Words {
  private final VectorThreefry generator =
      new VectorThreefry(INT_COUNT, ExactBatch.CHUNK, INT_COUNT);

  @Override
  public void fill(RandomKey key, int replica, long step, int firstTick, int ticks, int[] words) {
    if (firstTick == 0) {
      for (int lane = 0; lane < INT_COUNT; lane++) {
        generator.setCounter(lane, replica, lane, step);
      }
    }
    generator.fill(key, RandomKey.EVENTS, firstTick, Math.ceilDiv(ticks, INT_COUNT), words, 0);
  }
}

package gridlock.internal.kernels.exact;

import static gridlock.internal.kernels.vector.Lanes.INTS;
import static gridlock.internal.kernels.vector.Lanes.INT_COUNT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import gridlock.internal.kernels.NodeRule;
import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.vector.VectorThreefry;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;

/** The vector twin of {@link Ticks}, a tick to a lane. */
final class VectorTicks extends Ticks {
  private static final long LOW = 0xFFFFFFFFL;

  private final VectorThreefry generator = new VectorThreefry(INT_COUNT, CHUNK, INT_COUNT);

  @Override
  void draw(RandomKey key, int replica, long step, int firstTick, int count, int cells) {
    if (firstTick == 0) {
      for (int lane = 0; lane < INT_COUNT; lane++) {
        generator.setCounter(lane, replica, lane, step);
      }
    }
    generator.fill(key, RandomKey.EVENTS, firstTick, Math.ceilDiv(count, INT_COUNT), words, 0);
    scale(count, cells & LOW);
  }

  /** Adding the complement of a band's last value gives a negative number inside the band. */
  @Override
  void plan(int[] table, int count) {
    for (int at = 0; at < count; at += INT_COUNT) {
      IntVector action = IntVector.fromArray(INTS, words, ACTIONS + at);
      IntVector fate = IntVector.fromArray(INTS, words, ARRIVALS + at).and(Integer.MAX_VALUE);
      IntVector sends = action.not().and(Integer.MAX_VALUE).sub(table[NodeRule.SERVER]);
      IntVector sure = fate.add(~table[NodeRule.SURE]).and(fate.add(~table[NodeRule.SOFT]).not());
      IntVector survives = fate.add(~table[NodeRule.ABSORBED]).not();
      IntVector creates = action.and(Integer.MAX_VALUE).add(~table[NodeRule.CREATE]);
      sends
          .lanewise(LSHR, 31)
          .or(sure.lanewise(LSHR, 30).and(2))
          .or(survives.lanewise(LSHR, 29).and(4))
          .or(creates.lanewise(LSHR, 28).and(8))
          .intoArray(plans, at);
    }
  }

  /** Even and odd ticks are the two halves of a long. */
  private void scale(int count, long cells) {
    for (int at = 0; at < count; at += INT_COUNT) {
      LongVector high = IntVector.fromArray(INTS, words, CELLS + at).reinterpretAsLongs();
      LongVector low = IntVector.fromArray(INTS, words, FRACTIONS + at).reinterpretAsLongs();
      LongVector even = high.and(LOW).mul(cells).add(low.and(LOW).mul(cells).lanewise(LSHR, 32));
      LongVector odd =
          high.lanewise(LSHR, 32)
              .mul(cells)
              .add(low.lanewise(LSHR, 32).mul(cells).lanewise(LSHR, 32));
      even.lanewise(LSHR, 32).or(odd.and(~LOW)).reinterpretAsInts().intoArray(words, CELLS + at);
      even.and(LOW)
          .or(odd.lanewise(LSHL, 32))
          .reinterpretAsInts()
          .lanewise(LSHR, 1)
          .intoArray(words, FRACTIONS + at);
    }
  }
}

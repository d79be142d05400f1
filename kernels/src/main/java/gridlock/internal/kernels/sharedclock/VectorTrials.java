package gridlock.internal.kernels.sharedclock;

import static gridlock.internal.kernels.sharedclock.SharedClockRule.CHUNK;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.GROUP;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.LANE_THRESHOLD_A;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.LANE_THRESHOLD_B;
import static gridlock.internal.kernels.sharedclock.SharedClockRule.TABLE;
import static gridlock.internal.kernels.vector.Lanes.INTS;
import static gridlock.internal.kernels.vector.Lanes.INT_CLASS;
import static gridlock.internal.kernels.vector.Lanes.ORDER;
import static gridlock.internal.kernels.vector.Lanes.SHORTS;
import static gridlock.internal.kernels.vector.Lanes.SHORT_CLASS;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import gridlock.internal.kernels.random.Sfc32;
import gridlock.internal.kernels.vector.Lanes;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;

/**
 * The vector twin of {@link SharedClockRule#trial} and {@link Sfc32}.
 *
 * <p>A comparison is a subtraction whose sign bit holds the answer. That is faster than masks, and
 * the same on every instruction set.
 */
final class VectorTrials {
  private static final int WARM_UP_CALLS = 130;

  /** Each lane's hops, which its owner must empty before they overflow. */
  final short[] hops = new short[GROUP];

  /** In: minus each lane's ticks in the chunk. Read only if some lane has fewer than all. */
  final short[] due = new short[GROUP];

  /** In and out, while a level is watched for: each lane's particles less the level. */
  final short[] excess = new short[GROUP];

  /** Out, while a level is watched for: the ticks that each lane ran. */
  final short[] taken = new short[GROUP];

  private final MemorySegment queues;
  private final VectorPicks picks;

  VectorTrials(MemorySegment queues, VectorPicks picks) {
    this.queues = queues;
    this.picks = picks;
  }

  /**
   * Makes a few short calls that take both sides of each branch, on queues that are not yet in use.
   * With the launcher's flags C2 then compiles {@link #run} once, before any long loop has crawled.
   */
  void warmUp(int servers) {
    for (int call = 0; call < WARM_UP_CALLS; call++) {
      run(0, 2, servers, call % 4 == 0, false);
    }
    Arrays.fill(hops, (short) 0);
  }

  /**
   * Runs a chunk for one vector of lanes. This is one method because C2 stops inlining helpers
   * here, and then allocates every vector. The options cost nothing while they are off.
   *
   * @param uneven whether {@link #due} applies
   * @param watched whether {@link #excess} applies; then so must {@link #due}
   */
  void run(int lane, int count, int servers, boolean uneven, boolean watched) {
    int[] t = picks.bounds;
    int[] nodes = picks.nodes;
    MemorySegment lanes = Lanes.NATIVE_CLASS.cast(queues);
    IntVector s0 = IntVector.fromArray(INTS, picks.seeds, lane / 2);
    IntVector s1 = IntVector.fromArray(INTS, picks.seeds, CHUNK + lane / 2);
    IntVector s2 = IntVector.fromArray(INTS, picks.seeds, 2 * CHUNK + lane / 2);
    IntVector s3 = IntVector.fromArray(INTS, picks.seeds, 3 * CHUNK + lane / 2);
    ShortVector moved = ShortVector.fromArray(SHORTS, hops, lane);
    short serverWidth = (short) SharedClockRule.serverWidth(servers);
    for (int tick = 0; tick < count; tick++) {
      s0 = INT_CLASS.cast(s0);
      s1 = INT_CLASS.cast(s1);
      s2 = INT_CLASS.cast(s2);
      s3 = INT_CLASS.cast(s3);
      IntVector word = s0.add(s1).add(s3);
      s3 = s3.add(1);
      s0 = s1.lanewise(XOR, s1.lanewise(LSHR, 9));
      s1 = s2.add(s2.lanewise(LSHL, 3));
      s2 = s2.lanewise(ROL, 21).add(word);
      ShortVector u = word.reinterpretAsShorts().and(Short.MAX_VALUE);
      int at = tick * TABLE;
      long atA = ((long) nodes[2 * tick] * GROUP + lane) * Short.BYTES;
      long atB = ((long) nodes[2 * tick + 1] * GROUP + lane) * Short.BYTES;
      ShortVector a = ShortVector.fromMemorySegment(SHORTS, lanes, atA, ORDER);
      ShortVector b = ShortVector.fromMemorySegment(SHORTS, lanes, atB, ORDER);
      ShortVector busyA = a.neg();
      ShortVector busyB = b.neg();
      if (servers > 1) {
        word = s0.add(s1).add(s3);
        s3 = s3.add(1);
        s0 = s1.lanewise(XOR, s1.lanewise(LSHR, 9));
        s1 = s2.add(s2.lanewise(LSHL, 3));
        s2 = s2.lanewise(ROL, 21).add(word);
        ShortVector server = word.reinterpretAsShorts().and(Short.MAX_VALUE);
        busyA = server.sub(a.min((short) servers).mul(serverWidth));
        busyB = server.sub(b.min((short) servers).mul(serverWidth));
      }
      ShortVector above0 = IntVector.broadcast(INTS, t[at]).reinterpretAsShorts().sub(u);
      ShortVector above1 = IntVector.broadcast(INTS, t[at + 1]).reinterpretAsShorts().sub(u);
      ShortVector above2 = IntVector.broadcast(INTS, t[at + 2]).reinterpretAsShorts().sub(u);
      ShortVector above3 = IntVector.broadcast(INTS, t[at + 3]).reinterpretAsShorts().sub(u);
      ShortVector above4 = IntVector.broadcast(INTS, t[at + 4]).reinterpretAsShorts().sub(u);
      ShortVector above5 = IntVector.broadcast(INTS, t[at + 5]).reinterpretAsShorts().sub(u);
      ShortVector above6 = IntVector.broadcast(INTS, t[at + 6]).reinterpretAsShorts().sub(u);
      ShortVector above7 = IntVector.broadcast(INTS, t[at + 7]).reinterpretAsShorts().sub(u);
      ShortVector above8 = IntVector.broadcast(INTS, t[at + 8]).reinterpretAsShorts().sub(u);
      ShortVector roomA =
          a.sub(IntVector.broadcast(INTS, t[at + LANE_THRESHOLD_A]).reinterpretAsShorts());
      ShortVector roomB =
          b.sub(IntVector.broadcast(INTS, t[at + LANE_THRESHOLD_B]).reinterpretAsShorts());
      ShortVector fromA =
          above0.and(above4.not()).and(roomB).or(above1.and(above3.not())).and(busyA);
      ShortVector fromB =
          above4.and(above8.not()).and(roomA).or(above5.and(above7.not())).and(busyB);
      ShortVector toA = fromB.and(above6.not()).or(above0.not());
      ShortVector toB = fromA.and(above2).or(above8);
      if (uneven) {
        ShortVector live = ShortVector.fromArray(SHORTS, due, lane).add((short) tick);
        if (watched) {
          live = live.and(ShortVector.fromArray(SHORTS, excess, lane));
          ShortVector.fromArray(SHORTS, taken, lane)
              .sub(live.lanewise(ASHR, 15))
              .intoArray(taken, lane);
        }
        fromA = fromA.and(live);
        fromB = fromB.and(live);
        toA = toA.and(live);
        toB = toB.and(live);
      }
      fromA = SHORT_CLASS.cast(fromA).lanewise(ASHR, 15);
      fromB = SHORT_CLASS.cast(fromB).lanewise(ASHR, 15);
      ShortVector changeA = fromA.sub(SHORT_CLASS.cast(toA).lanewise(ASHR, 15));
      ShortVector changeB = fromB.sub(SHORT_CLASS.cast(toB).lanewise(ASHR, 15));
      a.add(changeA).intoMemorySegment(lanes, atA, ORDER);
      b.add(changeB).intoMemorySegment(lanes, atB, ORDER);
      moved = SHORT_CLASS.cast(moved).sub(fromA.or(fromB));
      if (watched) {
        changeA
            .add(changeB)
            .add(ShortVector.fromArray(SHORTS, excess, lane))
            .intoArray(excess, lane);
      }
    }
    SHORT_CLASS.cast(moved).intoArray(hops, lane);
  }
}

package gridlock.internal.kernels.pairwise;

import static gridlock.internal.kernels.pairwise.PairwiseRule.COARSE_BITS;
import static gridlock.internal.kernels.pairwise.PairwiseRule.COARSE_RANGE;
import static gridlock.internal.kernels.pairwise.PairwiseRule.NO_SERVER;
import static gridlock.internal.kernels.vector.Lanes.INTS;
import static gridlock.internal.kernels.vector.Lanes.INT_COUNT;
import static gridlock.internal.kernels.vector.Lanes.SHORT_COUNT;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.vector.VectorThreefry;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;

/** The random numbers of a chunk of pairwise slots, for all 16-bit lanes. */
final class SlotWords {
  /** Slots in a chunk; their words stay in the first-level cache. */
  static final int CHUNK = 64;

  /** For each slot, a vector of the even lanes' words and one of the odd lanes'. */
  final int[] words = new int[CHUNK * SHORT_COUNT];

  /** For each slot and trial, a vector of the servers tried. */
  final short[] servers = new short[CHUNK * 2 * SHORT_COUNT];

  private final VectorThreefry even = new VectorThreefry(1, SHORT_COUNT, 4 * SHORT_COUNT);
  private final VectorThreefry odd = new VectorThreefry(1, SHORT_COUNT, 4 * SHORT_COUNT);
  private int serverCount = 1;

  void setServerCount(int count) {
    serverCount = count;
    Arrays.fill(servers, (short) 0);
  }

  void setCounter(int lane, int replica, long step) {
    (lane % 2 == 0 ? even : odd).setCounter(lane / 2, replica, 0, step);
  }

  void fill(RandomKey key, int firstSlot, int count) {
    if (serverCount > 1) {
      generate(key, RandomKey.SERVERS, firstSlot, count);
      pickServers(count);
    }
    generate(key, RandomKey.EVENTS, firstSlot, count);
  }

  /** Returns a lane's word, and leaves in its place one that lies past every coarse band. */
  int take(int slot, int lane) {
    int at = slot * SHORT_COUNT + (lane & 1) * INT_COUNT + (lane >> 1);
    int word = words[at];
    words[at] = word | (COARSE_RANGE - 1) * 0x10001;
    return word;
  }

  /** A lane's servers, as {@link PairwiseRule#pickServers} gives them. */
  int servers(int slot, int lane) {
    int at = 2 * slot * SHORT_COUNT + lane;
    return servers[at] | servers[at + SHORT_COUNT] << 16;
  }

  private void generate(RandomKey key, int purpose, int firstSlot, int count) {
    even.fill(key, purpose, firstSlot / 4, Math.ceilDiv(count, 4), words, 0);
    odd.fill(key, purpose, firstSlot / 4, Math.ceilDiv(count, 4), words, INT_COUNT);
  }

  private void pickServers(int count) {
    int limit = PairwiseRule.evenValues(serverCount);
    int mask = COARSE_RANGE - 1;
    for (int trial = 0; trial < 2 * count; trial++) {
      int at = (trial >> 1) * SHORT_COUNT;
      int shift = (trial & 1) * 16;
      IntVector e = IntVector.fromArray(INTS, words, at);
      IntVector o = IntVector.fromArray(INTS, words, at + INT_COUNT);
      e = e.lanewise(LSHR, shift).and(mask).mul(serverCount);
      o = o.lanewise(LSHR, shift).and(mask).mul(serverCount);
      e = e.lanewise(LSHR, COARSE_BITS).blend(NO_SERVER, e.and(mask).compare(GE, limit));
      o = o.lanewise(LSHR, COARSE_BITS).blend(NO_SERVER, o.and(mask).compare(GE, limit));
      e.or(o.lanewise(LSHL, 16)).reinterpretAsShorts().intoArray(servers, trial * SHORT_COUNT);
    }
  }
}

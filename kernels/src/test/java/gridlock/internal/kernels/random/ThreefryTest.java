package gridlock.internal.kernels.random;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.internal.kernels.vector.VectorThreefry;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreefryTest {
  /** Random123's kat_vectors has threefry4x32 at 13 rounds: these 12, and one more with no key. */
  @ParameterizedTest
  @CsvSource({
    "0 0 0 0, 0 0 0 0, 531c7e4f 39491ee5 2c855a92 3d6abf9a",
    "ffffffff ffffffff ffffffff ffffffff, ffffffff ffffffff ffffffff ffffffff, c4189358 1c9cc83a d5881c67 6a0a89e0",
    "243f6a88 85a308d3 13198a2e 03707344, a4093822 299f31d0 082efa98 ec4e6c89, 4aa71d8f 734738c2 431fc6a8 ae6debf1"
  })
  void givesThePublishedAnswers(String counter, String key, String answer) {
    int[] c = words(counter);
    int[] k = words(key);
    int[] x = new int[4];
    Threefry.block(k[0], k[1], k[2], k[3], c[0], c[1], c[2], c[3], x);
    x[0] += x[1];
    x[1] = Integer.rotateLeft(x[1], 6) ^ x[0];
    x[2] += x[3];
    x[3] = Integer.rotateLeft(x[3], 20) ^ x[2];
    assertThat(x).isEqualTo(words(answer));
  }

  @Property(seed = "1", tries = 200)
  void theVectorTwinAgrees(
      @ForAll long seed, @ForAll int replica, @ForAll int place, @ForAll long step) {
    int lanes = VectorThreefry.LANES;
    RandomKey key = new RandomKey(seed, 7);
    VectorThreefry twin = new VectorThreefry(1, lanes, 4 * lanes);
    IntStream.range(0, lanes)
        .forEach(lane -> twin.setCounter(lane, replica + lane, 0, step - lane));
    int[] found = new int[8 * lanes];
    twin.fill(key, RandomKey.SERVERS, place, 2, found, 0);
    int[] expected = new int[4];
    for (int at = 0; at < found.length; at++) {
      key.block(
          RandomKey.SERVERS,
          replica + at % lanes,
          place + at / lanes / 4,
          step - at % lanes,
          expected);
      assertThat(found[at]).isEqualTo(expected[at / lanes % 4]);
    }
  }

  @Test
  void neighbouringReplicasShareNoBit() {
    int pairs = 100_000;
    RandomKey key = new RandomKey(1, 0);
    int[] one = new int[4];
    int[] next = new int[4];
    int[] equal = new int[128];
    for (int k = 0; k < pairs; k++) {
      key.block(RandomKey.EVENTS, 2 * (k % 100), k / 100, 0, one);
      key.block(RandomKey.EVENTS, 2 * (k % 100) + 1, k / 100, 0, next);
      for (int bit = 0; bit < equal.length; bit++) {
        equal[bit] += (~(one[bit / 32] ^ next[bit / 32]) >>> bit) & 1;
      }
    }
    // Hoeffding's bound over 128 counts, at a false-alarm rate of 1e-4.
    double bound = Math.sqrt(pairs / 2.0 * Math.log(2 * 128 / 1e-4));
    assertThat(
            Arrays.stream(equal)
                .mapToDouble(count -> Math.abs(count - pairs / 2.0))
                .max()
                .orElseThrow())
        .isLessThan(bound);
  }

  private static int[] words(String text) {
    return Arrays.stream(text.split(" "))
        .mapToInt(word -> Integer.parseUnsignedInt(word, 16))
        .toArray();
  }
}

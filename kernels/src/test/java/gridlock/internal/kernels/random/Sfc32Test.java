package gridlock.internal.kernels.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.core.source32.DotyHumphreySmallFastCounting32;

class Sfc32Test {
  /** PractRand's seeding: the counter starts at 1, and 15 words are dropped. */
  @Property(seed = "1", tries = 50)
  void givesTheWordsOfCommonsRng(@ForAll int a, @ForAll int b, @ForAll int c) {
    int[] state = {a, b, c, 1};
    int[] words = IntStream.range(0, 300).map(_ -> Sfc32.next(state)).toArray();
    int[] expected = new DotyHumphreySmallFastCounting32(new int[] {a, b, c}).ints(285).toArray();
    assertThat(Arrays.copyOfRange(words, 15, 300)).isEqualTo(expected);
  }
}

package gridlock.internal.tally;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ExactSumsTest {
  @Property(seed = "1", tries = 300)
  void sumsAreExactAndMergeThroughTheirEncoding(@ForAll List<Long> values, @ForAll long factor) {
    ExactSums[] parts = {new ExactSums(0), new ExactSums(0)};
    BigInteger expected = BigInteger.ZERO;
    for (long value : values) {
      parts[(int) (value & 1)].addProduct(2, value, factor);
      parts[0].add(2, value);
      expected =
          expected.add(
              BigInteger.valueOf(value).multiply(BigInteger.valueOf(factor).add(BigInteger.ONE)));
    }
    Encoder out = new Encoder();
    parts[0].write(out);
    parts[1].merge(new Decoder(out.toBytes()));
    assertThat(parts[1].get(2)).isEqualTo(expected);
  }

  @Test
  void aTinySpreadOnAHugeMeanKeepsItsError() {
    Moments moments = new Moments(1, 1);
    moments.add(0, LongStream.of(-1, 0, 1).map(offset -> (1L << 61) + offset).toArray());
    assertThat(new Grouping(3, 3, 3).error(moments.spread(0, 3), Grouping.Blocks.NONE))
        .isCloseTo(Math.sqrt(1.0 / 3), within(1e-15));
  }

  @Property(seed = "2", tries = 300)
  void wideNumbersKeepAllTheirBits(@ForAll long high, @ForAll long low) {
    ExactSums sums = new ExactSums(0);
    sums.addWide(1, high >>> 40, low);
    assertThat(sums.get(1))
        .isEqualTo(
            BigInteger.valueOf(high >>> 40)
                .shiftLeft(64)
                .add(new BigInteger(Long.toUnsignedString(low))));
  }
}

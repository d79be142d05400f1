package gridlock.internal.kernels;

import java.nio.ByteOrder;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector width. It must be a constant, or C2 compiles vectors as objects. */
final class Lanes {
  /** The processor's own, unless {@code -Dgridlock.vectorBits} forces one for a test. */
  private static final VectorShape SHAPE =
      VectorShape.forBitSize(
          Integer.getInteger("gridlock.vectorBits", VectorShape.preferredShape().vectorBitSize()));

  static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128.withShape(SHAPE);
  static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_128.withShape(SHAPE);
  static final int BYTES = INTS.vectorByteSize();
  static final int INT_COUNT = INTS.length();
  static final int SHORT_COUNT = SHORTS.length();
  static final ByteOrder ORDER = ByteOrder.nativeOrder();

  private Lanes() {}
}

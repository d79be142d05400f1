package gridlock.internal.kernels.vector;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector width. It must be a constant, or C2 compiles vectors as objects. */
public final class Lanes {
  /**
   * The processor's own up to 512 bits, unless {@code -Dgridlock.vectorBits} forces one for a test.
   */
  private static final VectorShape SHAPE =
      VectorShape.forBitSize(
          Integer.getInteger(
              "gridlock.vectorBits", Math.min(512, VectorShape.preferredShape().vectorBitSize())));

  public static final VectorSpecies<Integer> INTS = IntVector.SPECIES_128.withShape(SHAPE);
  public static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_128.withShape(SHAPE);
  public static final int BYTES = INTS.vectorByteSize();
  public static final int INT_COUNT = INTS.length();
  public static final int SHORT_COUNT = SHORTS.length();
  public static final ByteOrder ORDER = ByteOrder.nativeOrder();

  /**
   * The class of {@link #SHORTS}' vectors. C2 knows the class of a loop's variable only from a
   * profile, and allocates every vector if it has none yet; a cast to this tells it, and costs
   * nothing.
   */
  public static final Class<? extends ShortVector> SHORT_CLASS =
      SHORTS.vectorType().asSubclass(ShortVector.class);

  /** As {@link #SHORT_CLASS}, for {@link #INTS}. */
  public static final Class<? extends IntVector> INT_CLASS =
      INTS.vectorType().asSubclass(IntVector.class);

  /**
   * Likewise the class of memory off the heap, whose accessors C2 would otherwise call in the loop.
   */
  public static final Class<? extends MemorySegment> NATIVE_CLASS = MemorySegment.NULL.getClass();

  private Lanes() {}
}

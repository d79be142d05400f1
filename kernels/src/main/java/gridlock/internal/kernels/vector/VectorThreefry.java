package gridlock.internal.kernels.vector;

import static gridlock.internal.kernels.vector.Lanes.INTS;
import static gridlock.internal.kernels.vector.Lanes.INT_COUNT;
import static jdk.incubator.vector.VectorOperators.ROL;
import static jdk.incubator.vector.VectorOperators.XOR;

import gridlock.internal.kernels.random.RandomKey;
import gridlock.internal.kernels.random.Threefry;
import jdk.incubator.vector.IntVector;

/** The vector twin of {@link Threefry}: one counter to a lane. */
public final class VectorThreefry {
  /** The counters in a vector. */
  public static final int LANES = INT_COUNT;

  /** The four counter words, a vector each. */
  private final int[] counters = new int[4 * INT_COUNT];

  private final int placeStep;
  private final int wordStride;
  private final int blockStride;

  /**
   * From one block to the next the place grows by {@code placeStep}. Word w of block b is written
   * at {@code b * blockStride + w * wordStride}.
   */
  public VectorThreefry(int placeStep, int wordStride, int blockStride) {
    this.placeStep = placeStep;
    this.wordStride = wordStride;
    this.blockStride = blockStride;
  }

  public void setCounter(int lane, int replica, int place, long step) {
    counters[lane] = replica;
    counters[INT_COUNT + lane] = place;
    counters[2 * INT_COUNT + lane] = (int) step;
    counters[3 * INT_COUNT + lane] = (int) (step >>> 32);
  }

  /** Written out in one method: a vector that crosses a call C2 did not inline is allocated. */
  public void fill(
      RandomKey key, int purpose, int firstPlace, int blocks, int[] words, int offset) {
    int k0 = key.seedLow();
    int k1 = key.seedHigh();
    int k2 = key.substream();
    int k3 = purpose;
    int k4 = Threefry.PARITY ^ k0 ^ k1 ^ k2 ^ k3;
    IntVector c0 = IntVector.fromArray(INTS, counters, 0).add(k0);
    IntVector c1 = IntVector.fromArray(INTS, counters, INT_COUNT).add(k1 + firstPlace);
    IntVector c2 = IntVector.fromArray(INTS, counters, 2 * INT_COUNT).add(k2);
    IntVector c3 = IntVector.fromArray(INTS, counters, 3 * INT_COUNT).add(k3);
    for (int block = 0; block < blocks; block++) {
      IntVector x0 = c0;
      IntVector x1 = c1.add(block * placeStep);
      IntVector x2 = c2;
      IntVector x3 = c3;
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 10).lanewise(XOR, x0);
      x2 = x2.add(x3);
      x3 = x3.lanewise(ROL, 26).lanewise(XOR, x2);
      x0 = x0.add(x3);
      x3 = x3.lanewise(ROL, 11).lanewise(XOR, x0);
      x2 = x2.add(x1);
      x1 = x1.lanewise(ROL, 21).lanewise(XOR, x2);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 13).lanewise(XOR, x0);
      x2 = x2.add(x3);
      x3 = x3.lanewise(ROL, 27).lanewise(XOR, x2);
      x0 = x0.add(x3);
      x3 = x3.lanewise(ROL, 23).lanewise(XOR, x0);
      x2 = x2.add(x1);
      x1 = x1.lanewise(ROL, 5).lanewise(XOR, x2);
      x0 = x0.add(k1);
      x1 = x1.add(k2);
      x2 = x2.add(k3);
      x3 = x3.add(k4 + 1);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 6).lanewise(XOR, x0);
      x2 = x2.add(x3);
      x3 = x3.lanewise(ROL, 20).lanewise(XOR, x2);
      x0 = x0.add(x3);
      x3 = x3.lanewise(ROL, 17).lanewise(XOR, x0);
      x2 = x2.add(x1);
      x1 = x1.lanewise(ROL, 11).lanewise(XOR, x2);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 25).lanewise(XOR, x0);
      x2 = x2.add(x3);
      x3 = x3.lanewise(ROL, 10).lanewise(XOR, x2);
      x0 = x0.add(x3);
      x3 = x3.lanewise(ROL, 18).lanewise(XOR, x0);
      x2 = x2.add(x1);
      x1 = x1.lanewise(ROL, 20).lanewise(XOR, x2);
      x0 = x0.add(k2);
      x1 = x1.add(k3);
      x2 = x2.add(k4);
      x3 = x3.add(k0 + 2);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 10).lanewise(XOR, x0);
      x2 = x2.add(x3);
      x3 = x3.lanewise(ROL, 26).lanewise(XOR, x2);
      x0 = x0.add(x3);
      x3 = x3.lanewise(ROL, 11).lanewise(XOR, x0);
      x2 = x2.add(x1);
      x1 = x1.lanewise(ROL, 21).lanewise(XOR, x2);
      x0 = x0.add(x1);
      x1 = x1.lanewise(ROL, 13).lanewise(XOR, x0);
      x2 = x2.add(x3);
      x3 = x3.lanewise(ROL, 27).lanewise(XOR, x2);
      x0 = x0.add(x3);
      x3 = x3.lanewise(ROL, 23).lanewise(XOR, x0);
      x2 = x2.add(x1);
      x1 = x1.lanewise(ROL, 5).lanewise(XOR, x2);
      int at = offset + block * blockStride;
      x0.add(k3).intoArray(words, at);
      x1.add(k4).intoArray(words, at + wordStride);
      x2.add(k0).intoArray(words, at + 2 * wordStride);
      x3.add(k1 + 3).intoArray(words, at + 3 * wordStride);
    }
  }
}

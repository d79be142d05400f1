package gridlock.internal.kernels.random;

/**
 * The counter-based generator Threefry-4x32-12 of Salmon, Moraes, Dror and Shaw, "Parallel random
 * numbers: as easy as 1, 2, 3" (SC11), where it passes BigCrush.
 *
 * <p>It needs only 32-bit add, rotate and xor, which every vector unit and GPU has. Runs on
 * devices: see {@code DeviceSafeTest} for the forms to avoid.
 */
public final class Threefry {
  /** The key schedule's constant, from the Threefish cipher. */
  public static final int PARITY = 0x1BD11BDA;

  private Threefry() {}

  /** Writes the four random words of counter c under key k. */
  public static void block(
      int k0, int k1, int k2, int k3, int c0, int c1, int c2, int c3, int[] words) {
    int k4 = PARITY ^ k0 ^ k1 ^ k2 ^ k3;
    int x0 = c0 + k0;
    int x1 = c1 + k1;
    int x2 = c2 + k2;
    int x3 = c3 + k3;
    // The rotations are Random123's R_32x4 table; its first half comes round twice.
    x0 += x1;
    x1 = rotate(x1, 10) ^ x0;
    x2 += x3;
    x3 = rotate(x3, 26) ^ x2;
    x0 += x3;
    x3 = rotate(x3, 11) ^ x0;
    x2 += x1;
    x1 = rotate(x1, 21) ^ x2;
    x0 += x1;
    x1 = rotate(x1, 13) ^ x0;
    x2 += x3;
    x3 = rotate(x3, 27) ^ x2;
    x0 += x3;
    x3 = rotate(x3, 23) ^ x0;
    x2 += x1;
    x1 = rotate(x1, 5) ^ x2;
    x0 += k1;
    x1 += k2;
    x2 += k3;
    x3 += k4 + 1;
    x0 += x1;
    x1 = rotate(x1, 6) ^ x0;
    x2 += x3;
    x3 = rotate(x3, 20) ^ x2;
    x0 += x3;
    x3 = rotate(x3, 17) ^ x0;
    x2 += x1;
    x1 = rotate(x1, 11) ^ x2;
    x0 += x1;
    x1 = rotate(x1, 25) ^ x0;
    x2 += x3;
    x3 = rotate(x3, 10) ^ x2;
    x0 += x3;
    x3 = rotate(x3, 18) ^ x0;
    x2 += x1;
    x1 = rotate(x1, 20) ^ x2;
    x0 += k2;
    x1 += k3;
    x2 += k4;
    x3 += k0 + 2;
    x0 += x1;
    x1 = rotate(x1, 10) ^ x0;
    x2 += x3;
    x3 = rotate(x3, 26) ^ x2;
    x0 += x3;
    x3 = rotate(x3, 11) ^ x0;
    x2 += x1;
    x1 = rotate(x1, 21) ^ x2;
    x0 += x1;
    x1 = rotate(x1, 13) ^ x0;
    x2 += x3;
    x3 = rotate(x3, 27) ^ x2;
    x0 += x3;
    x3 = rotate(x3, 23) ^ x0;
    x2 += x1;
    x1 = rotate(x1, 5) ^ x2;
    words[0] = x0 + k3;
    words[1] = x1 + k4;
    words[2] = x2 + k0;
    words[3] = x3 + k1 + 3;
  }

  /** Spelled out because TornadoVM miscompiles {@code >>>} and rotateLeft. */
  static int rotate(int x, int bits) {
    return (x << bits) | ((x >> (32 - bits)) & ((1 << bits) - 1));
  }
}

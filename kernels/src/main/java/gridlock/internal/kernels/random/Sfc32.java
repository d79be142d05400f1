package gridlock.internal.kernels.random;

/**
 * Doty-Humphrey's Small Fast Counting generator with 32-bit words, from PractRand. A word costs a
 * third of a {@link Threefry} word, so Threefry seeds it for each short stretch. Runs on devices.
 */
public final class Sfc32 {
  private Sfc32() {}

  /** The next word from the state a, b, c and counter, which it moves on. */
  public static int next(int[] state) {
    int word = state[0] + state[1] + state[3];
    state[3]++;
    state[0] = state[1] ^ ((state[1] >> 9) & 0x7FFFFF);
    state[1] = state[2] + (state[2] << 3);
    state[2] = Threefry.rotate(state[2], 21) + word;
    return word;
  }
}

package gridlock.internal;

/** A 64-bit digest against accidents, not attacks. Checkpoints store it, so it cannot change. */
public final class Digest {
  private Digest() {}

  public static long add(long digest, long value) {
    long mixed = (digest + value + 1) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }
}

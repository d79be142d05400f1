package gridlock.internal.formats;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unpacks gzip, but gives up early on a small file that would unpack to gigabytes. */
final class BoundedGzipStream extends GZIPInputStream {
  /** Edge lists shrink about 4 times and XML about 30; endless repetition shrinks 1000 times. */
  private static final int MAX_RATIO = 200;

  /** Up to this many bytes cost too little time to refuse. */
  private static final int ALWAYS_READ = 1 << 25;

  private long packed;
  private long unpacked;

  BoundedGzipStream(InputStream in) throws IOException {
    super(in, 1 << 16);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = super.read(into, offset, length);
    unpacked += Math.max(0, count);
    if (unpacked > ALWAYS_READ && unpacked > MAX_RATIO * packed) {
      throw new IOException(
          "it unpacks past the limit of %s times its size; if it is a network, unpack it first"
              .formatted(MAX_RATIO));
    }
    return count;
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    packed += len;
  }
}

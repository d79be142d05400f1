package gridlock.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} wrote. The checksum has vouched for the bytes. */
public final class Decoder {
  private final InputStream source;
  private final byte[] buffer;
  private final int format;
  private @Nullable Header header;
  private int position;
  private int limit;

  public Decoder(InputStream source, int format) {
    this.format = format;
    this.source = source;
    buffer = new byte[1 << 16];
  }

  public Decoder(byte[] bytes) {
    source = InputStream.nullInputStream();
    format = CheckpointFile.FORMAT;
    buffer = bytes;
    limit = bytes.length;
  }

  int format() {
    return format;
  }

  /** That of the checkpoint whose state is read. */
  public Header header() {
    return requireNonNull(header);
  }

  Header readHeader() {
    header = Header.read(this);
    return header;
  }

  public long get() {
    long bits = 0;
    int next = 0x80;
    for (int shift = 0; next >= 0x80; shift += 7) {
      next = nextByte();
      bits |= (long) (next & 0x7F) << shift;
    }
    return (bits >>> 1) ^ -(bits & 1);
  }

  public int getInt() {
    return Math.toIntExact(get());
  }

  public double getDouble() {
    return Double.longBitsToDouble(get());
  }

  public long[] getLongs() {
    long[] values = new long[getInt()];
    Arrays.setAll(values, _ -> get());
    return values;
  }

  public int[] getInts() {
    int[] values = new int[getInt()];
    Arrays.setAll(values, _ -> getInt());
    return values;
  }

  public byte[] getBytes() {
    byte[] bytes = new byte[getInt()];
    for (int k = 0; k < bytes.length; k++) {
      bytes[k] = (byte) nextByte();
    }
    return bytes;
  }

  public String getText() {
    return new String(getBytes(), UTF_8);
  }

  public <T> List<T> getAll(Supplier<T> reader) {
    List<T> values = new ArrayList<>();
    for (int left = getInt(); left > 0; left--) {
      values.add(reader.get());
    }
    return values;
  }

  /** Adds to the map what {@link Encoder#putMap} wrote. */
  public <T> void getMap(Map<Integer, T> values, Supplier<T> reader) {
    for (int left = getInt(); left > 0; left--) {
      values.put(getInt(), reader.get());
    }
  }

  private int nextByte() {
    if (position == limit) {
      try {
        limit = source.read(buffer);
        position = 0;
        if (limit <= 0) {
          throw new EOFException("a checkpoint ends early");
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return buffer[position++] & 0xFF;
  }
}

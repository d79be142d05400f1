package gridlock.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads what an {@link Encoder} wrote. The checksum has vouched for the bytes. */
public final class Decoder {
  private final InputStream source;
  private final byte[] buffer;
  private final int format;
  private Map<String, String> settings = Map.of();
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

  /** The checkpoint format of what is read, for a reader whose fields have changed. */
  public int format() {
    return format;
  }

  /** The settings of the job that wrote what is read, which may be older than those of a merge. */
  public Map<String, String> settings() {
    return settings;
  }

  void setSettings(Map<String, String> stored) {
    settings = stored;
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

package gridlock.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;

/** Writes the values of a checkpoint. Integers are zigzag varints, so short queues take a byte. */
public final class Encoder {
  private final OutputStream sink;
  private final byte[] buffer = new byte[1024];
  private int size;

  public Encoder(OutputStream sink) {
    this.sink = sink;
  }

  /** An encoder whose bytes {@link #toBytes} returns. */
  public Encoder() {
    this(new ByteArrayOutputStream());
  }

  /** The bytes of what the writer puts. */
  public static byte[] bytes(Consumer<Encoder> writer) {
    Encoder out = new Encoder();
    writer.accept(out);
    return out.toBytes();
  }

  public void put(long value) {
    if (size > buffer.length - 10) {
      flush();
    }
    long rest = (value << 1) ^ (value >> 63);
    for (; rest >>> 7 != 0; rest >>>= 7) {
      buffer[size++] = (byte) (rest | 0x80);
    }
    buffer[size++] = (byte) rest;
  }

  public void putDouble(double value) {
    put(Double.doubleToLongBits(value));
  }

  /** Values whose number the reader knows. */
  public void putEach(long... values) {
    for (long value : values) {
      put(value);
    }
  }

  /** As {@link #putEach}. */
  public void putDoubles(double... values) {
    for (double value : values) {
      putDouble(value);
    }
  }

  public void putLongs(long[] values) {
    put(values.length);
    putEach(values);
  }

  public void putInts(int[] values) {
    put(values.length);
    for (int value : values) {
      put(value);
    }
  }

  public void putBytes(byte[] bytes) {
    put(bytes.length);
    flush();
    write(bytes, bytes.length);
  }

  public void putText(String text) {
    putBytes(text.getBytes(UTF_8));
  }

  public <T> void putAll(Collection<T> values, Consumer<T> writer) {
    put(values.size());
    values.forEach(writer);
  }

  /** The map's size, and then each key and value. */
  public <T> void putMap(Map<Integer, T> values, Consumer<T> writer) {
    put(values.size());
    values.forEach(
        (key, value) -> {
          put(key);
          writer.accept(value);
        });
  }

  public void flush() {
    write(buffer, size);
    size = 0;
  }

  public byte[] toBytes() {
    flush();
    return ((ByteArrayOutputStream) sink).toByteArray();
  }

  private void write(byte[] bytes, int length) {
    try {
      sink.write(bytes, 0, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package gridlock.internal.formats;

import gridlock.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A text file's lines, whatever ends them, with their numbers and within limits. */
public final class Lines {
  /** The most characters in a line; a METIS hub with a million neighbours needs an eighth. */
  public static final int MAX_LINE = 1 << 26;

  /** The most characters in a file, once unpacked. */
  static final long MAX_FILE = 1L << 34;

  public static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;

  final TextFile file;
  private final Reader reader;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder line = new StringBuilder();
  private int position;
  private int limit;
  private long characters;
  private long number;

  Lines(TextFile file, Reader reader) {
    this.file = file;
    this.reader = reader;
  }

  /** The next line without its end, or null. */
  public @Nullable String next() {
    line.setLength(0);
    if (!more()) {
      return null;
    }
    number++;
    while (more()) {
      int start = position;
      while (position < limit && isText(buffer[position])) {
        position++;
      }
      if (line.isEmpty() && position < limit && buffer[position] == '\n') {
        return new String(buffer, start, position++ - start);
      }
      line.append(buffer, start, position - start);
      if (line.length() > MAX_LINE) {
        throw error("longer than the limit of " + MAX_LINE + " characters");
      }
      if (position < limit && ends(buffer[position++])) {
        break;
      }
    }
    return line.toString();
  }

  /** The next line that is not blank and does not start with one of the marks, stripped. */
  public @Nullable String nextContent(String commentMarks) {
    for (String text = next(); text != null; text = next()) {
      String content = text.strip();
      if (!content.isEmpty() && commentMarks.indexOf(content.charAt(0)) < 0) {
        return content;
      }
    }
    return null;
  }

  /** The number of the last line read, from 1. */
  public long number() {
    return number;
  }

  public BadInputException error(String cause) {
    return file.error(Math.max(1, number), cause);
  }

  /**
   * The characters themselves, for a parser that counts its own lines. Failures are unchecked,
   * since the JDK's XML parser takes an {@code EOFException} for the end of the file.
   */
  public Reader reader() {
    while (more() && (buffer[position] <= ' ' || buffer[position] == BYTE_ORDER_MARK)) {
      number += buffer[position++] == '\n' ? 1 : 0;
    }
    return new Reader() {
      @Override
      public int read(char[] into, int offset, int length) {
        if (!more()) {
          return -1;
        }
        int count = Math.min(length, limit - position);
        System.arraycopy(buffer, position, into, offset, count);
        position += count;
        return count;
      }

      @Override
      public void close() {}
    };
  }

  private static boolean isText(char c) {
    return (c >= ' ' && c != BYTE_ORDER_MARK) || c == '\t';
  }

  /** Takes a control character, and says whether it ends the line. */
  private boolean ends(char c) {
    if (c == '\r') {
      // Python's csv module writes \r\r\n on Windows.
      if (more()
          && buffer[position] == '\r'
          && position + 1 < limit
          && buffer[position + 1] == '\n') {
        position++;
      }
      if (more() && buffer[position] == '\n') {
        position++;
      }
    } else if (c == 0) {
      throw error("holds a zero byte, so this is no text file, or a damaged one");
    } else if (c != '\n' && c != BYTE_ORDER_MARK && c != DOS_END_OF_FILE) {
      line.append(c);
    }
    return c == '\r' || c == '\n';
  }

  /** Whether a character is left, once the buffer is filled if need be. */
  private boolean more() {
    if (position == limit) {
      position = 0;
      try {
        limit = Math.max(0, reader.read(buffer));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      characters += limit;
      if (characters > MAX_FILE) {
        throw file.error("is larger than the limit of " + MAX_FILE + " characters");
      }
    }
    return position < limit;
  }
}

package gridlock.internal.formats;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import gridlock.BadInputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The one place where a user's file is opened, unpacked and decoded. */
public final class TextFile {
  private static final Map<String, String> NOT_TEXT =
      Map.of(
          "PK\3\4", "a zip archive or an Excel workbook; unpack it, or save it as CSV",
          "\320\317\21\340", "an Excel workbook; save it as CSV",
          "BZh91AY", "compressed with bzip2; unpack it, or use gzip",
          "\3757zXZ", "compressed with xz; unpack it, or use gzip",
          "(\265/\375", "compressed with zstd; unpack it, or use gzip",
          "\223NUMPY", "a binary NumPy array; write it with numpy.savetxt");
  private static final Pattern DECLARED =
      Pattern.compile("^<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w.:-]*)[\"']");

  private final Path path;
  private final @Nullable Charset given;
  private final boolean guessed;
  private final List<InputStream> opened = new ArrayList<>();

  private TextFile(Path path, @Nullable Charset given, boolean guessed) {
    this.path = path;
    this.given = given;
    this.guessed = guessed;
  }

  /**
   * Parses the file as Unicode or, failing that, as Windows-1252. The parser may {@link #open} it
   * more than once; all that it opened is closed when it ends.
   */
  public static <T> T read(Path path, @Nullable Charset encoding, Function<TextFile, T> parser) {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(
          path + (Files.exists(path) ? " is not a regular file" : ": no such file"));
    }
    return new TextFile(path, encoding, false).parse(parser);
  }

  private <T> T parse(Function<TextFile, T> parser) {
    try (Closeable _ = this::closeStreams) {
      return parser.apply(this);
    } catch (IOException | UncheckedIOException e) {
      Throwable cause =
          e instanceof UncheckedIOException unchecked ? requireNonNull(unchecked.getCause()) : e;
      if (cause instanceof CharacterCodingException && given == null) {
        return new TextFile(path, Charset.forName("windows-1252"), true).parse(parser);
      }
      String problem =
          switch (cause) {
            case CharacterCodingException _ ->
                " is cut short or in another encoding; name it with --encoding, or save as UTF-8";
            case EOFException _ -> " is cut short: its gzip stream ends early";
            case AccessDeniedException _ -> ": permission denied";
            default -> " cannot be read: " + cause.getMessage();
          };
      throw new BadInputException(path + problem, cause);
    }
  }

  private void closeStreams() throws IOException {
    while (!opened.isEmpty()) {
      opened.removeLast().close();
    }
  }

  /** Whether the file's name ends in one of these, before any {@code .gz}. */
  public boolean hasExtension(String... extensions) {
    String name = path.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return Arrays.stream(extensions).anyMatch(extension -> name.endsWith("." + extension));
  }

  /** What the user should know about the decoding. */
  public List<String> notes() {
    return guessed ? List.of("not UTF-8, so read as Windows-1252 (see --encoding)") : List.of();
  }

  public BadInputException error(long line, String cause) {
    return new BadInputException(path + ", line " + line + ": " + cause);
  }

  public BadInputException error(String cause) {
    return new BadInputException(path + " " + cause);
  }

  /** The lines from the start. Opening and reading throw {@link UncheckedIOException}. */
  public Lines open() {
    try {
      InputStream in = new BufferedInputStream(Files.newInputStream(path));
      opened.add(in);
      if (peek(in).startsWith("\37\213")) {
        in = new BufferedInputStream(new BoundedGzipStream(in));
        opened.add(in);
      }
      return new Lines(this, new InputStreamReader(in, charset(peek(in)).newDecoder()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Charset charset(String start) {
    for (Map.Entry<String, String> kind : NOT_TEXT.entrySet()) {
      if (start.startsWith(kind.getKey())) {
        throw error("is " + kind.getValue());
      }
    }
    if (start.startsWith("ustar", 257)) {
      throw error("is a tar archive; unpack it first");
    }
    if (start.startsWith("\377\376\0\0")) {
      return UTF_32LE;
    } else if (start.startsWith("\0\0\376\377")) {
      return UTF_32BE;
    } else if (start.startsWith("\377\376") || zeroes(start, 1)) {
      return UTF_16LE;
    } else if (start.startsWith("\376\377") || zeroes(start, 0)) {
      return UTF_16BE;
    } else if (start.startsWith("\357\273\277")) {
      return UTF_8;
    } else if (given != null) {
      return given;
    }
    Matcher declared = DECLARED.matcher(start);
    boolean usable =
        declared.find()
            && !declared.group(1).matches("(?i)utf-?(16|32).*")
            && Charset.isSupported(declared.group(1));
    return usable ? Charset.forName(declared.group(1)) : UTF_8;
  }

  /** UTF-16 with no mark shows as zero bytes at most places of one parity. */
  private static boolean zeroes(String start, int parity) {
    int balance = 0;
    for (int k = 0; k < start.length(); k++) {
      balance += start.charAt(k) != 0 ? 0 : k % 2 == parity ? 1 : -1;
    }
    return balance > start.length() / 8;
  }

  private static String peek(InputStream in) throws IOException {
    in.mark(512);
    byte[] start = in.readNBytes(512);
    in.reset();
    return new String(start, StandardCharsets.ISO_8859_1);
  }
}

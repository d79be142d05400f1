package gridlock.internal.formats;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers and node ids as programs and spreadsheets spell them. */
public final class Numbers {
  /** What {@link #whole} gives for text that is no whole number. */
  static final long NOT_WHOLE = Long.MIN_VALUE;

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,400}[.,]?\\d{0,400}|[.,]\\d{1,400})([eE][+-]?\\d{1,3})?");
  private static final Pattern FLOAT_ID =
      Pattern.compile("-?\\d{1,19}([.,](0{1,2}|0{4,30})|([.,]\\d{1,30})?[eE][+-]\\d{1,3})");
  private static final Pattern NUMPY = Pattern.compile("np\\.(?:float|u?int)\\d+\\((.*)\\)");
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

  private Numbers() {}

  /** The value of a decimal number with a point or a comma, or NaN. */
  public static double decimal(String cell) {
    Matcher numpy = NUMPY.matcher(cell);
    String text = numpy.matches() ? numpy.group(1) : cell;
    return DECIMAL.matcher(text).matches()
        ? Double.parseDouble(text.replace(',', '.'))
        : Double.NaN;
  }

  /** Whether the cell, like 1,234, could as well have a thousands separator as a decimal one. */
  static boolean mayBeGrouped(String cell) {
    return GROUPED.matcher(cell).matches();
  }

  /** The value of 12, 12.0 or 1.2e+01; 012 is a name, since it may differ from 12. */
  static long whole(String cell) {
    int start = cell.startsWith("-") ? 1 : 0;
    int digits = cell.length() - start;
    long value = 0;
    int at = start;
    for (; at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9'; at++) {
      value = value * 10 + (cell.charAt(at) - '0');
    }
    if (at == start || (at > start + 1 && cell.charAt(start) == '0')) {
      return NOT_WHOLE;
    }
    if (at == cell.length()) {
      return digits > 19 || value < 0 ? NOT_WHOLE : start == 1 ? -value : value;
    }
    try {
      return FLOAT_ID.matcher(cell).matches() ? exact(cell).longValueExact() : NOT_WHOLE;
    } catch (ArithmeticException e) {
      return NOT_WHOLE;
    }
  }

  /** Whether a large id was written as a float with too few digits to tell it from others. */
  static boolean lostDigits(String cell, long value) {
    // Spreadsheets round from twelve digits; R writes smaller round numbers, exactly, as 1e+05.
    return Math.abs(value) >= 100_000_000_000L
        && FLOAT_ID.matcher(cell).matches()
        && (exact(cell).scale() < 0 || Math.abs(value) > 1L << 53);
  }

  /** The one spelling of an id. */
  public static String canonicalId(String cell) {
    long value = whole(cell);
    return value == NOT_WHOLE
        ? Normalizer.normalize(cell, Normalizer.Form.NFC)
        : Long.toString(value);
  }

  private static BigDecimal exact(String cell) {
    return new BigDecimal(cell.replace(',', '.'));
  }
}

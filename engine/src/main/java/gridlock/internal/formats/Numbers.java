package gridlock.internal.formats;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Pattern;

/** Numbers and node ids as programs and spreadsheets spell them. */
public final class Numbers {
  /** What {@link #whole} gives for text that is no whole number. */
  public static final long NOT_WHOLE = Long.MIN_VALUE;

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,400}[.,]?\\d{0,400}|[.,]\\d{1,400})([eE][+-]?\\d{1,3})?");
  private static final Pattern FLOAT_ID =
      Pattern.compile("-?\\d{1,19}([.,](0{1,2}|0{4,30})|([.,]\\d{1,30})?[eE][+-]\\d{1,3})");
  private static final Pattern NUMPY = Pattern.compile("^np\\.(?:float|u?int)\\d+\\((.*)\\)$");
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern MISSING = Pattern.compile("NA|<NA>|None|\\\\N|(?i:nan|null|#?n/a)");

  private Numbers() {}

  /** The value of a decimal number with a point or a comma, or NaN. */
  public static double decimal(String cell) {
    if (isPlain(cell)) {
      return cell.length() < 16 && cell.indexOf('.') < 0
          ? (double) Long.parseLong(cell)
          : Double.parseDouble(cell);
    }
    String text = cell.startsWith("np.") ? NUMPY.matcher(cell).replaceFirst("$1") : cell;
    return DECIMAL.matcher(text).matches()
        ? Double.parseDouble(text.replace(',', '.'))
        : Double.NaN;
  }

  public static boolean isNumber(String cell) {
    return isWhole(cell) || !Double.isNaN(decimal(cell));
  }

  public static boolean isWhole(String cell) {
    return whole(cell) != NOT_WHOLE;
  }

  /** Whether the cell is how R, pandas, a database or a spreadsheet writes a missing value. */
  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.matcher(cell).matches();
  }

  /** Whether the cell, like 1,234, could as well have a thousands separator as a decimal one. */
  static boolean mayBeGrouped(String cell) {
    return cell.length() > 4 && cell.length() < 8 && GROUPED.matcher(cell).matches();
  }

  /** The value of 12, 12.0 or 1.2e+01; 012 is a name, since it may differ from 12. */
  public static long whole(String cell) {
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
    // Most cells that get here are fractions such as 0.25, which need no pattern.
    if (cell.charAt(cell.length() - 1) != '0' && cell.indexOf('e') < 0 && cell.indexOf('E') < 0) {
      return NOT_WHOLE;
    }
    try {
      return FLOAT_ID.matcher(cell).matches() ? exact(cell).longValueExact() : NOT_WHOLE;
    } catch (ArithmeticException e) {
      return NOT_WHOLE;
    }
  }

  /** Whether a large id was written as a float with too few digits to tell it from others. */
  public static boolean lostDigits(String cell, long value) {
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

  /** Whether the cell is a few digits and at most one point, as most are. */
  private static boolean isPlain(String cell) {
    int points = 0;
    for (int at = 0; at < cell.length(); at++) {
      char c = cell.charAt(at);
      if (c == '.') {
        points++;
      } else if (c < '0' || c > '9') {
        return false;
      }
    }
    return points <= 1 && cell.length() > points && cell.length() < 30;
  }

  private static BigDecimal exact(String cell) {
    return new BigDecimal(cell.replace(',', '.'));
  }
}

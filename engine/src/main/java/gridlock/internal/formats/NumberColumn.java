package gridlock.internal.formats;

import org.jspecify.annotations.Nullable;

/** Reads the numbers of one file, and refuses those whose separator the file leaves in doubt. */
public final class NumberColumn {
  private record Doubt(long line, String cell) {}

  private final TextFile file;
  private final char delimiter;
  private boolean decimalPoint;
  private boolean decimalComma;
  private @Nullable Doubt withPoint;
  private @Nullable Doubt withComma;

  public NumberColumn(TextFile file, char delimiter) {
    this.file = file;
    this.delimiter = delimiter;
  }

  public double read(String what, String cell, long line) {
    double value = Numbers.decimal(cell);
    if (Double.isNaN(value)) {
      throw file.error(line, what + " " + Cells.quote(cell) + " is not a plain number");
    }
    boolean comma = cell.indexOf(',') >= 0;
    if (!Numbers.mayBeGrouped(cell)) {
      decimalComma |= comma;
      decimalPoint |= cell.indexOf('.') >= 0;
    } else if (comma && withComma == null) {
      withComma = new Doubt(line, cell);
    } else if (!comma && withPoint == null) {
      withPoint = new Doubt(line, cell);
    }
    return value;
  }

  /** Call at the end of the file. A point is decimal unless the file looks continental. */
  public void finish() {
    refuse(decimalComma ? null : withComma);
    refuse(!decimalPoint && (decimalComma || delimiter == ';') ? withPoint : null);
  }

  private void refuse(@Nullable Doubt doubt) {
    if (doubt != null) {
      throw file.error(
          doubt.line(),
          Cells.quote(doubt.cell())
              + " may have a decimal or a thousands separator; leave thousands separators out, or"
              + " add a fourth decimal");
    }
  }
}

package gridlock.cli.options;

import gridlock.BadInputException;
import gridlock.internal.formats.NumberColumn;
import gridlock.internal.formats.Numbers;
import gridlock.internal.formats.Rows;
import gridlock.internal.formats.Rows.Row;
import gridlock.internal.formats.TextFile;
import gridlock.theory.Degrees;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what {@code --degrees} takes: a power law, or a table of degrees and their weights. */
public final class DegreesFile {
  private static final Pattern POWER_LAW =
      Pattern.compile("power-law:gamma=(\\d+\\.?\\d*),kmin=(\\d{1,9}),kmax=(\\d{1,9})");

  private DegreesFile() {}

  public static Degrees parse(String text) {
    Matcher law = POWER_LAW.matcher(text);
    if (law.matches()) {
      return Degrees.powerLaw(
          Double.parseDouble(law.group(1)),
          Integer.parseInt(law.group(2)),
          Integer.parseInt(law.group(3)));
    }
    if (text.startsWith("power-law")) {
      throw new BadInputException(
          "--degrees: a power law is written power-law:gamma=3,kmin=2,kmax=110");
    }
    return TextFile.read(Path.of(text), null, DegreesFile::read);
  }

  private static Degrees read(TextFile file) {
    Rows rows = new Rows(file, _ -> {});
    Row row = rows.next();
    int degreeColumn = 0;
    int weightColumn = 1;
    int columns = 2;
    for (; row != null && row.cells().stream().noneMatch(Numbers::isNumber); row = rows.next()) {
      degreeColumn = row.find(name -> name.matches("(?i)degree|k"));
      weightColumn = row.find(name -> name.matches("(?i)nodes|count|weight|probability|p\\(k\\)"));
      columns = row.size();
      if ((degreeColumn < 0 || weightColumn < 0) && columns > 1) {
        throw row.error(
            "expected the columns degree and nodes (or count, weight, probability), not "
                + row.shown());
      }
    }
    NumberColumn numbers = new NumberColumn(file, rows.delimiter());
    Map<Integer, Double> weights = new HashMap<>();
    for (; row != null; row = rows.next()) {
      if (degreeColumn < 0 || weightColumn < 0 || row.size() > columns) {
        throw row.error(
            "expected a degree and its weight, or a header that names their columns, not "
                + row.shown());
      }
      double degree = numbers.read("the degree", row.cell(degreeColumn), row.line());
      double weight = numbers.read("the weight", row.cell(weightColumn), row.line());
      if (degree < 0
          || degree != (int) degree
          || weight < 0
          || weights.put((int) degree, weight) != null) {
        throw row.error("expected a new whole degree and a weight from 0 up, not " + row.shown());
      }
    }
    numbers.finish();
    return Degrees.of(weights);
  }
}

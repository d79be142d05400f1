package gridlock.cli.options;

import gridlock.BadInputException;
import gridlock.internal.GeneratorNames;
import gridlock.internal.Require;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** A file or generator as it was typed. */
public record GraphName(String text) {
  /** What {@code --graph} takes, for the help. */
  public static final String HELP =
      "A network file, or a generator: " + GeneratorNames.EXAMPLES + ".";

  private static final Pattern SIZES =
      Pattern.compile("([\\w-]+:(?:.*,)?[Ln]=)([\\d.e]+(?:[,:][\\d.e]+)+)((?:,.*)?)");

  /** A graph for each size, where L or n is a list or a range. */
  public List<GraphName> sizes() {
    Matcher sizes = SIZES.matcher(text);
    if (!GeneratorNames.isGenerator(text) || !sizes.matches()) {
      return List.of(this);
    }
    try {
      return Values.parse(sizes.group(2)).all().stream()
          .map(size -> new GraphName(sizes.group(1) + Require.show(size) + sizes.group(3)))
          .toList();
    } catch (TypeConversionException e) {
      throw new BadInputException("--graph " + text + ": " + e.getMessage(), e);
    }
  }

  /** A spelling that holds in any working directory. */
  public String absolute() {
    return GeneratorNames.isGenerator(text) ? text : Path.of(text).toAbsolutePath().toString();
  }

  @Override
  public String toString() {
    return text;
  }
}

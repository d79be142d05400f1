package gridlock.cli.options;

import gridlock.BadInputException;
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
      "A network file, or lattice:L=100, regular:n=10000,k=4, scale-free:n=3000,gamma=3,kmin=2,kmax=110 or erdos-renyi:n=1000,z=6.";

  private static final Pattern GENERATOR =
      Pattern.compile("(?s)(lattice|regular|scale-free|erdos-renyi):.*");
  private static final Pattern SIZES =
      Pattern.compile("([\\w-]+:(?:.*,)?[Ln]=)([\\d.e]+(?:[,:][\\d.e]+)+)((?:,.*)?)");

  /** A graph for each size, where L or n is a list or a range. */
  public List<GraphName> sizes() {
    Matcher sizes = SIZES.matcher(text);
    if (!GENERATOR.matcher(text).matches() || !sizes.matches()) {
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
    return GENERATOR.matcher(text).matches() ? text : Path.of(text).toAbsolutePath().toString();
  }

  @Override
  public String toString() {
    return text;
  }
}

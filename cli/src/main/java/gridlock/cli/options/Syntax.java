package gridlock.cli.options;

import gridlock.experiment.Scheme;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** How every command reads its values. */
public final class Syntax {
  private Syntax() {}

  /** Call once the subcommands have been added, as picocli passes settings only to those. */
  public static CommandLine apply(CommandLine line) {
    ITypeConverter<Integer> ints =
        text -> (int) Values.whole(text, Integer.MIN_VALUE, Integer.MAX_VALUE);
    ITypeConverter<Double> doubles = text -> Values.decimal(text).doubleValue();
    return line.registerConverter(int.class, ints)
        .registerConverter(Integer.class, ints)
        .registerConverter(double.class, doubles)
        .registerConverter(Double.class, doubles)
        .registerConverter(Long.class, text -> Values.whole(text, Long.MIN_VALUE, Long.MAX_VALUE))
        .registerConverter(Values.class, Values::parse)
        .registerConverter(WholeValues.class, WholeValues::parse)
        .registerConverter(StartName.class, StartName::new)
        .registerConverter(GraphName.class, GraphName::new)
        .registerConverter(Scheme.class, Syntax::scheme)
        .registerConverter(Charset.class, Syntax::charset)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static Scheme scheme(String name) {
    try {
      return Scheme.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException("'" + name + "' is none of " + List.of(Scheme.values()));
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException("'" + name + "' is no known encoding");
    }
  }
}

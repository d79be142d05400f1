package gridlock.cli.outcome;

import static java.util.Objects.requireNonNull;

import gridlock.cli.options.GraphName;
import gridlock.cli.options.Omitted;
import gridlock.cli.options.Omitted.From;
import gridlock.cli.options.Values;
import gridlock.cli.options.WholeValues;
import gridlock.cli.output.Json;
import gridlock.cli.output.Resources;
import gridlock.cli.output.Shell;
import gridlock.cli.output.Table;
import gridlock.cli.report.Report;
import gridlock.graph.GraphFormat;
import gridlock.internal.kernels.random.RandomKey;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command's options as they stand, with their defaults filled in; only those that apply. */
public record Invocation(CommandSpec spec, Predicate<OptionSpec> applies) {

  public Invocation(CommandSpec spec) {
    this(spec, _ -> true);
  }

  /** The command that does the same again, in any folder and any later version. */
  public List<String> words() {
    return words(From.CHECKPOINT);
  }

  private List<String> words(From place) {
    List<String> words = new ArrayList<>(List.of(spec.name()));
    for (ArgSpec parameter : spec.positionalParameters()) {
      items(parameter.getValue()).forEach(item -> words.add(spelled(item)));
    }
    for (OptionSpec option : options(place)) {
      for (Object item : items(option.getValue())) {
        if (!item.equals(false)) {
          words.add(option.longestName() + (item.equals(true) ? "" : "=" + spelled(item)));
        }
      }
    }
    return words;
  }

  /** The start of summary.json: versions, then each setting that has a value. */
  Map<String, Object> summary() {
    Map<String, Object> summary = Json.object("format", 1, "version", Resources.version());
    summary.put("random_stream", RandomKey.VERSION);
    summary.put("command", spec.name());
    for (OptionSpec option : options(From.SUMMARY)) {
      // In the summary, format and graph are keys of their own.
      String name = option.longestName().substring(2).replace('-', '_');
      String key = option.type() == GraphFormat.class ? "graph_format" : name;
      List<?> items = items(option.getValue()).stream().flatMap(Invocation::plain).toList();
      if (!items.isEmpty()) {
        summary.put(key, items.size() == 1 ? items.getFirst() : items);
      }
    }
    return summary;
  }

  /** Ends a page with the command that repeats it, and the settings. */
  void describe(Report report, Map<String, Object> summary) {
    Map<String, Object> settings = new LinkedHashMap<>();
    summary.forEach(
        (key, value) -> {
          if (value instanceof Map<?, ?> map && !key.equals("results")) {
            map.forEach((inner, item) -> settings.put(key + " " + inner, requireNonNull(item)));
          } else if (!Set.of("results", "warnings").contains(key) && !value.equals(false)) {
            settings.put(key, value);
          }
        });
    report
        .heading("To repeat this")
        .code("gridlock " + Shell.line(words(From.PAGE)))
        .heading("Settings")
        .table(Table.of(settings, "setting", "value"));
  }

  private List<OptionSpec> options(From place) {
    return spec.options().stream()
        .filter(applies.and(option -> !option.usageHelp() && !isOmitted(option, place)))
        .sorted(Comparator.comparingInt(OptionSpec::order))
        .toList();
  }

  private static boolean isOmitted(OptionSpec option, From place) {
    Omitted omitted = ((Field) option.userObject()).getAnnotation(Omitted.class);
    return omitted != null && List.of(omitted.value()).contains(place);
  }

  private static List<?> items(@Nullable Object value) {
    return value instanceof List<?> list ? list : value == null ? List.of() : List.of(value);
  }

  private static Stream<?> plain(Object item) {
    return switch (item) {
      case Values values -> values.all().stream();
      case WholeValues wholes -> wholes.plain();
      case GraphName _ -> Stream.empty();
      case Number _, Boolean _ -> Stream.of(item);
      default -> Stream.of(spelled(item));
    };
  }

  private static String spelled(Object item) {
    return switch (item) {
      case Path path -> path.toAbsolutePath().toString();
      case GraphName graph -> graph.absolute();
      case Enum<?> choice -> choice.toString().toLowerCase(Locale.ROOT);
      case Double number -> number.toString().replaceFirst("\\.0$", "");
      default -> item.toString();
    };
  }
}

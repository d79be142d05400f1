package gridlock.cli.commands;

import static java.util.Objects.requireNonNull;

import gridlock.BadInputException;
import gridlock.cli.options.EnsembleOptions;
import gridlock.cli.options.GraphName;
import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.ModelOptions;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.options.ReadingOptions;
import gridlock.cli.options.SeedOption;
import gridlock.cli.options.TimeOptions;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Columns;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.report.Plot;
import gridlock.cli.report.Plot.Style;
import gridlock.cli.report.Report;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.ExitStatus;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Estimate;
import gridlock.experiment.Hardware;
import gridlock.experiment.Monitor;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.store.FolderLock;
import gridlock.internal.validation.Check;
import gridlock.internal.validation.SimulatorUnderTest;
import gridlock.internal.validation.Validation;
import gridlock.internal.validation.ValidationResult;
import gridlock.internal.work.DeviceChoice;
import gridlock.model.Model;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code gridlock validate}. */
@Command(
    description =
        "Hold the simulator to exact results and to theory: on built-in cases, or on --graph.",
    footer = {
      "%nExamples:",
      "  gridlock validate",
      "  gridlock validate --graph scale-free:n=500 --density 2 --eta 0.5 --warmup 20000"
    })
public final class ValidateCommand implements Action {
  @Spec CommandSpec spec;

  @Option(
      names = "--graph",
      order = 0,
      paramLabel = "G",
      description = "Check your own case. " + GraphName.HELP)
  @Nullable GraphName name;

  @Option(
      names = "--quick",
      order = 1,
      description = "Run the built-in suite with an eighth of the replicas.")
  boolean quick;

  @Mixin ModelOptions model;
  @Mixin TimeOptions times;
  @Mixin ReadingOptions reading;
  @Mixin EnsembleOptions ensemble;
  @Mixin SeedOption seed;
  @Mixin HardwareOptions hardware;
  @Mixin OutputOptions output;

  private Monitor.@Nullable Setup first;

  @Override
  public int run(Terminal terminal) {
    Folder folder = output.folder("validate").holding(List.of("checks.csv"));
    folder.requireNoResults(false);
    List<FolderLock> locks = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void started(Setup setup) {
            if (first == null) {
              first = setup;
              locks.add(folder.claim(terminal::warn));
              String rest =
                  hardware.deviceChoice().map(ValidateCommand::leftToProcessor).orElse("");
              terminal.note(
                  "%s back end (%s), seed %s%s"
                      .formatted(setup.backend(), setup.hardware(), setup.seed(), rest));
            }
          }

          @Override
          public void progress(double fraction) {
            if (name != null) {
              terminal.progress(fraction);
            }
          }

          @Override
          public void finished(Timing timing) {
            if (name != null) {
              terminal.endProgress();
            }
          }
        };
    try {
      Outcome outcome = new Outcome();
      ValidationResult validated = validate(terminal, monitor, outcome);
      validated.warnings().forEach(terminal::warn);
      describe(validated, outcome, terminal);
      outcome.deliver(
          terminal, new Invocation(spec, this::applies), Optional.of(folder), output.json());
      terminal.note(conclusion(validated));
      return validated.failures().isEmpty() ? 0 : ExitStatus.FAILED;
    } finally {
      locks.forEach(FolderLock::close);
    }
  }

  /** The built-in suite takes no option that describes a case. */
  private boolean applies(OptionSpec option) {
    return name != null
        || Stream.of(model, times, reading, ensemble)
            .noneMatch(((Field) option.userObject()).getDeclaringClass()::isInstance);
  }

  private ValidationResult validate(Terminal terminal, Monitor monitor, Outcome outcome) {
    // The user's own case has one scheme, and a device that lacks it should say so.
    Hardware anyScheme = hardware.hardware().orProcessor();
    SimulatorUnderTest simulator =
        SimulatorUnderTest.of(
            name == null ? anyScheme : hardware.hardware(), anyScheme, seed.get(), quick, monitor);
    if (name == null) {
      for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
        if (!applies(option)) {
          throw new BadInputException(
              option.longestName() + " needs --graph; the built-in suite has its own cases");
        }
      }
      return Validation.suite(simulator, terminal::progress);
    }
    model.allowLists("validate checks one case");
    Model chosen = model.first(reading, true);
    Graph graph = seed.draw(reading.source(name), terminal::note);
    terminal.describe(graph);
    outcome.summary.put("graph", Columns.graph(graph));
    return Validation.own(
        simulator,
        graph,
        chosen,
        ensemble.scheme(Scheme.SHARED_CLOCK),
        ensemble.dt(),
        ensemble.replicas(Simulation.DEFAULT_REPLICAS),
        times.warmup(),
        times.time());
  }

  private void describe(ValidationResult validated, Outcome outcome, Terminal terminal) {
    Table<Check> whole =
        new Table<>(validated.checks())
            .with("check", Check::name)
            .with("kind", check -> check.kind().name().toLowerCase(Locale.ROOT))
            .with("measured", Check::measured)
            .with("expected", Check::expected)
            .with("p_value", Check::pValue)
            .with("tolerance", Check::tolerance)
            .with("passed", validated::passes);
    Table<Check> brief =
        new Table<>(validated.checks())
            .with("check", Check::name)
            .with("measured", Check::measured)
            .with("expected", Check::expected)
            .with("judged by", ValidateCommand::judgement)
            .with("verdict", check -> validated.passes(check) ? "pass" : "FAIL");
    Monitor.Setup setup = requireNonNull(first);
    outcome.summary.putAll(Json.object("backend", setup.backend(), "hardware", setup.hardware()));
    Map<String, Object> results = Json.object("passed", validated.failures().isEmpty());
    results.put("false_alarm_rate", ValidationResult.FALSE_ALARMS);
    results.put("checks", whole.rows());
    outcome.summary.put("results", results);
    outcome.files.put("checks.csv", whole);
    outcome.printed.add(brief);
    outcome.page = Optional.of(() -> page(validated, brief, terminal));
  }

  private Report page(ValidationResult validated, Table<Check> brief, Terminal terminal) {
    String exact = "Hypothesis tests against exact results.";
    Plot tests = new Plot("tests", exact, "", "(measured − expected) / standard error");
    addChecks(tests, validated, Check.Kind.TEST, check -> new Estimate(check.z(), 1));
    String approximate = "Approximate comparisons; they pass from −1 to 1.";
    Plot near = new Plot("approximations", approximate, "", "(measured − expected) / tolerance");
    addChecks(near, validated, Check.Kind.APPROXIMATE, Check::inTolerances);
    return new Report("Validation on the " + requireNonNull(first).backend() + " back end")
        .warnings(terminal.warnings())
        .paragraph(conclusion(validated))
        .table(brief)
        .plots(List.of(tests, near));
  }

  private static void addChecks(
      Plot plot, ValidationResult validated, Check.Kind kind, Function<Check, Estimate> value) {
    List<Check> checks = validated.checks().stream().filter(check -> check.kind() == kind).toList();
    if (checks.isEmpty()) {
      return;
    }
    plot.rows(checks.stream().map(Check::name).toList());
    for (double limit : kind == Check.Kind.TEST ? List.of(0.0) : List.of(-1.0, 1.0)) {
      plot.formula(Style.DASHED, -1, "", -1, checks.size(), _ -> limit);
    }
    for (boolean passed : List.of(true, false)) {
      List<Check> some = checks.stream().filter(one -> validated.passes(one) == passed).toList();
      plot.over(some, checks::indexOf)
          .add(Style.POINTS, passed ? 0 : 1, passed ? "pass" : "fail", value);
    }
  }

  private static String leftToProcessor(DeviceChoice choice) {
    return Arrays.stream(Scheme.values())
        .filter(scheme -> !choice.runs(scheme))
        .map(Scheme::toString)
        .collect(Collectors.joining(", ", "; on the processor: ", ""));
  }

  private static String judgement(Check check) {
    return switch (check.kind()) {
      case TEST -> "exact, p = " + Require.show(check.pValue(), 2);
      case INVARIANT -> "exact, always";
      case APPROXIMATE -> "approximate, within " + Require.show(check.tolerance(), 2);
    };
  }

  private static String conclusion(ValidationResult validated) {
    int failed = validated.failures().size();
    int all = validated.checks().size();
    String verdict =
        failed == 0 ? "All " + all + " checks passed." : failed + " of " + all + " checks FAILED.";
    long runs = Math.round(1 / ValidationResult.FALSE_ALARMS);
    return "%s An exact test fails below p = %s, so chance fails one run in %s at most."
        .formatted(verdict, Require.show(validated.alpha(), 2), runs);
  }
}

package gridlock.cli.experiments;

import static java.util.Objects.requireNonNullElse;

import gridlock.cli.options.GraphName;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.options.RecordOptions;
import gridlock.experiment.Escape;
import gridlock.experiment.EscapeResult;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.experiment.Sweep;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gridlock escape}. */
@Command(
    description =
        "Measure how long the free phase lasts, also over a list of --p and of graph sizes.",
    footer = {
      "%nExamples:",
      "  gridlock escape --graph lattice:L=16,24,32 --p 0.156 --eta 0.9",
      "  gridlock escape --graph lattice:L=16 --p 0.145 --eta 0.9 --method splitting"
    })
final class EscapeCommand extends ExperimentCommand {
  /** What {@code --method} takes. */
  enum Method {
    DIRECT,
    SPLITTING
  }

  @Option(
      names = "--graph",
      order = 0,
      required = true,
      paramLabel = "G",
      description = GraphName.HELP + " May be repeated, and L or n may be a list.")
  List<GraphName> names = new ArrayList<>();

  @Option(
      names = "--level",
      order = 20,
      paramLabel = "DENSITY",
      description = "The density that counts as an escape (default: twice the threshold).")
  @Nullable Double level;

  @Option(
      names = "--max-time",
      order = 21,
      paramLabel = "T",
      description = "Censor replicas, or give up trials, at this time (default 1e6).")
  double maxTime = Escape.DEFAULT_MAX_TIME;

  @Option(
      names = "--method",
      order = 22,
      paramLabel = "NAME",
      description = "direct (default), or splitting for lifetimes too long to wait for.")
  Method method = Method.DIRECT;

  @Option(
      names = "--extrapolate",
      order = 23,
      description = "Run pairwise or synchronous at three dt, and report the limit at dt = 0.")
  boolean extrapolate;

  @Option(
      names = "--repeats",
      order = 24,
      paramLabel = "N",
      description =
          "Independent repeats of splitting, each with --replicas trials a stage (default 16).")
  @Nullable Integer repeats;

  @Option(
      names = "--coordinate",
      order = 25,
      paramLabel = "NAME",
      description = "What splitting climbs: cluster (default), excess or total.")
  Escape.@Nullable Coordinate coordinate;

  @Mixin RecordOptions recording;

  @Override
  int defaultReplicas() {
    return Simulation.DEFAULT_ESCAPE_REPLICAS;
  }

  @Override
  Scheme defaultScheme() {
    return extrapolate ? Scheme.PAIRWISE : super.defaultScheme();
  }

  @Override
  protected List<String> files() {
    return List.of(
        "lifetimes.csv",
        "escapes.csv",
        "survival.csv",
        "repeats.csv",
        "interfaces.csv",
        "extrapolation.csv");
  }

  @Override
  protected void relocate(MovedFiles moved) {
    super.relocate(moved);
    names = moved.takeGraphs(names);
  }

  @Override
  void extend(@Nullable Integer total) {
    repeats = total == null ? repeats : total;
  }

  @Override
  public Prepared prepare() {
    model.allowLists("escape takes lists of --p and of graph sizes", Sweep.Parameter.P);
    Model first = model.first(reading, true);
    Escape escape = escape();
    List<GraphSource> sources =
        names.stream().flatMap(name -> name.sizes().stream()).map(reading::source).toList();
    List<Double> given = model.values(Sweep.Parameter.P);
    List<Double> ps = given.isEmpty() ? List.of(first.p()) : given;
    Simulation simulation = recording.apply(Simulation.of(sources.getFirst(), first));
    return (configure, monitor) -> {
      monitor.beforeStart(drawn -> recording.requireRoom(drawn, monitor.folder().path()));
      Consumer<EscapeResult> finished =
          result -> monitor.append("lifetimes.csv", EscapeOutcome.lifetimes(List.of(result)));
      return EscapeOutcome.of(
          configure.apply(simulation).escapes(escape, sources, ps, finished), monitor);
    };
  }

  private Escape escape() {
    Escape escape = Escape.direct();
    if (method == Method.SPLITTING) {
      escape = Escape.splitting();
      repeats = requireNonNullElse(repeats, Escape.DEFAULT_REPEATS);
      coordinate = requireNonNullElse(coordinate, Escape.Coordinate.CLUSTER);
    }
    escape = repeats == null ? escape : escape.withRepeats(repeats);
    escape = coordinate == null ? escape : escape.withCoordinate(coordinate);
    escape = level == null ? escape : escape.withLevel(level);
    return (extrapolate ? escape.withExtrapolation() : escape).withMaxTime(maxTime);
  }
}

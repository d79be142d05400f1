package gridlock.experiment;

import gridlock.BadInputException;
import gridlock.graph.GraphSource;
import gridlock.internal.Require;
import gridlock.internal.steady.SweepSettings;
import gridlock.internal.steady.SweepSettings.Point;
import gridlock.internal.work.Plan;
import gridlock.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The points of a sweep: values of one parameter, or a grid of several. Immutable. */
public final class Sweep {
  /** The most points in a grid. */
  public static final int MAX_POINTS = Plan.MAX_POINTS;

  /** What a sweep can vary. */
  public enum Parameter {
    P,
    ETA,
    DENSITY,
    MU,
    THRESHOLD,
    RATE,
    SERVERS,
    BIAS;

    /** The parameter's value in a model. */
    public double of(Model model) {
      return switch (this) {
        case P -> model.p();
        case ETA -> model.eta();
        case DENSITY -> model.density().orElse(0);
        case MU -> model.mu();
        case THRESHOLD -> model.threshold();
        case RATE -> model.rate();
        case SERVERS -> model.servers();
        case BIAS -> model.bias();
      };
    }

    private Model set(Model model, double value) {
      return switch (this) {
        case P -> model.withP(value);
        case ETA -> model.withEta(value);
        case DENSITY -> model.withDensity(value);
        case MU -> model.withMu(value);
        case THRESHOLD -> model.withThreshold(whole("--threshold", value));
        case RATE -> model.withRate(value);
        case SERVERS -> model.withServers(whole("--servers", value));
        case BIAS -> model.withBias(value);
      };
    }

    private static int whole(String option, double value) {
      if (value != (int) value) {
        throw new BadInputException(option + " takes whole numbers, not " + Require.show(value));
      }
      return (int) value;
    }
  }

  private record Axis(Parameter parameter, List<Double> values) {}

  private List<Axis> axes = List.of();
  private List<GraphSource> sources = List.of();
  private boolean hysteresis;
  private boolean backlog;
  private boolean nodes;

  private Sweep() {}

  public static Sweep over(Parameter parameter, double... values) {
    return new Sweep().and(parameter, values);
  }

  /** The whole sweep so far, at each of these values of another parameter. */
  public Sweep and(Parameter parameter, double... values) {
    String option = "--" + parameter.name().toLowerCase(Locale.ROOT);
    if (values.length == 0 || axes.stream().anyMatch(axis -> axis.parameter() == parameter)) {
      throw new BadInputException(option + " needs one list of values, and not an empty one");
    }
    long points = values.length;
    for (Axis axis : axes) {
      points *= axis.values().size();
    }
    if (points > MAX_POINTS) {
      throw new BadInputException(
          option + " brings the sweep to " + points + " points; the limit is " + MAX_POINTS);
    }
    Axis axis = new Axis(parameter, Arrays.stream(values).boxed().toList());
    return with(copy -> copy.axes = Stream.concat(axes.stream(), Stream.of(axis)).toList());
  }

  /**
   * The whole sweep on each of these graphs, such as lattices of several sizes, in place of the
   * simulation's.
   */
  public Sweep on(List<GraphSource> graphs) {
    return with(copy -> copy.sources = List.copyOf(graphs));
  }

  /**
   * Carries each replica up the first parameter's values, and down them again. It keeps which nodes
   * are jammed but not their backlog, so that each point shows the stationary state of its branch.
   */
  public Sweep withHysteresis() {
    Parameter first = axes.getFirst().parameter();
    if (first == Parameter.THRESHOLD || first == Parameter.SERVERS) {
      throw new BadInputException(
          "--hysteresis cannot run along --threshold or --servers; list another parameter too");
    }
    return with(copy -> copy.hysteresis = true);
  }

  /**
   * As {@link #withHysteresis}, and keeps the whole queues. Coming down, rho then includes their
   * draining.
   */
  public Sweep withBacklog() {
    return withHysteresis().with(copy -> copy.backlog = true);
  }

  /** Gives each point's result its values by node. */
  public Sweep withNodes() {
    return with(copy -> copy.nodes = true);
  }

  /** The points' models, in lists that one replica goes through: a loop each, or a single point. */
  public List<List<Model>> models(Model base) {
    return chains(base).stream().map(chain -> chain.stream().map(Point::model).toList()).toList();
  }

  SweepSettings settings(GraphSource source, Model base) {
    return new SweepSettings(
        sources.isEmpty() ? List.of(source) : sources, chains(base), backlog, nodes);
  }

  private Sweep with(Consumer<Sweep> change) {
    Sweep copy = new Sweep();
    copy.axes = axes;
    copy.sources = sources;
    copy.hysteresis = hysteresis;
    copy.backlog = backlog;
    copy.nodes = nodes;
    change.accept(copy);
    return copy;
  }

  private List<List<Point>> chains(Model base) {
    List<Model> models = List.of(base);
    for (Axis axis : axes.subList(1, axes.size()).reversed()) {
      models =
          models.stream()
              .flatMap(model -> along(axis.parameter(), axis.values(), model, false))
              .map(Point::model)
              .toList();
    }
    Parameter first = axes.getFirst().parameter();
    List<Double> values = axes.getFirst().values();
    List<Double> rising = values.stream().sorted().toList();
    List<List<Point>> chains = new ArrayList<>();
    for (Model model : models) {
      if (hysteresis) {
        Stream<Point> down = along(first, rising.reversed(), model, true);
        chains.add(Stream.concat(along(first, rising, model, false), down).toList());
      } else {
        along(first, values, model, false).forEach(point -> chains.add(List.of(point)));
      }
    }
    return chains;
  }

  private static Stream<Point> along(
      Parameter parameter, List<Double> values, Model model, boolean down) {
    return values.stream().map(value -> new Point(parameter.set(model, value), down));
  }
}

package gridlock.experiment;

import gridlock.BadInputException;
import gridlock.internal.steady.Point;
import gridlock.internal.work.Plan;
import gridlock.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The points of a sweep: values of one parameter, or a grid of several. Immutable. */
public final class Sweep {
  /** The most points in a grid. */
  public static final int MAX_POINTS = Plan.MAX_POINTS;

  /** What a sweep can vary. */
  public enum Parameter {
    P,
    ETA,
    DENSITY;

    /** The parameter's value in a model. */
    public double of(Model model) {
      return switch (this) {
        case P -> model.p();
        case ETA -> model.eta();
        case DENSITY -> model.density().orElse(0);
      };
    }

    private Model set(Model model, double value) {
      return switch (this) {
        case P -> model.withP(value);
        case ETA -> model.withEta(value);
        case DENSITY -> model.withDensity(value);
      };
    }
  }

  private record Axis(Parameter parameter, List<Double> values) {}

  private final List<Axis> axes;
  private final boolean hysteresis;

  private Sweep(List<Axis> axes, boolean hysteresis) {
    this.axes = axes;
    this.hysteresis = hysteresis;
  }

  public static Sweep over(Parameter parameter, double... values) {
    return new Sweep(List.of(), false).and(parameter, values);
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
    return new Sweep(Stream.concat(axes.stream(), Stream.of(axis)).toList(), hysteresis);
  }

  /** Carries each replica's queues up the first parameter's values, and down them again. */
  public Sweep withHysteresis() {
    return new Sweep(axes, true);
  }

  /** The points' models, in lists that one replica goes through: a loop each, or a single point. */
  public List<List<Model>> models(Model base) {
    return chains(base).stream().map(chain -> chain.stream().map(Point::model).toList()).toList();
  }

  List<List<Point>> chains(Model base) {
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
    if (!hysteresis) {
      return models.stream()
          .flatMap(model -> along(first, values, model, false))
          .map(List::of)
          .toList();
    }
    List<Double> rising = values.stream().sorted().toList();
    return models.stream()
        .map(
            model ->
                Stream.concat(
                        along(first, rising, model, false),
                        along(first, rising.reversed(), model, true))
                    .toList())
        .toList();
  }

  private static Stream<Point> along(
      Parameter parameter, List<Double> values, Model model, boolean down) {
    return values.stream().map(value -> new Point(parameter.set(model, value), down));
  }
}

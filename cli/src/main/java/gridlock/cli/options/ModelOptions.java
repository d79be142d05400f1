package gridlock.cli.options;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import gridlock.BadInputException;
import gridlock.experiment.Sweep;
import gridlock.experiment.Sweep.Parameter;
import gridlock.model.Model;
import gridlock.model.NodeParameter;
import gridlock.model.NodeParameters;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The model's parameters. */
public final class ModelOptions {
  @Option(
      names = "--p",
      order = 10,
      paramLabel = "RATE",
      description = "The creation rate at each node.")
  private @Nullable Values p;

  @Option(
      names = "--mu",
      order = 11,
      paramLabel = "PROB",
      description = "The chance that an arriving particle is absorbed (default 0.2).")
  private @Nullable Values mu;

  @Option(
      names = "--eta",
      order = 12,
      paramLabel = "PROB",
      description = "The chance that a full node rejects a particle (default 0).")
  private @Nullable Values eta;

  @Option(
      names = "--threshold",
      order = 13,
      paramLabel = "N",
      description = "The queue from which a node is full, or inf (default 10).")
  private @Nullable WholeValues threshold;

  @Option(
      names = "--rate",
      order = 14,
      paramLabel = "RATE",
      description = "The sending rate of one server (default 1).")
  private Values rate = Values.parse("1");

  @Option(
      names = "--servers",
      order = 15,
      paramLabel = "N",
      description = "The particles of a queue that are served at once (default 1).")
  private WholeValues servers = WholeValues.parse("1");

  @Option(
      names = "--density",
      order = 16,
      paramLabel = "X",
      description = "Conserve this many particles per node, in place of --p and --mu.")
  private @Nullable Values density;

  @Option(
      names = "--bias",
      order = 17,
      paramLabel = "ALPHA",
      description = "Route in proportion to degree^ALPHA (default 0).")
  private Values bias = Values.parse("0");

  @Option(
      names = "--node-params",
      order = 18,
      paramLabel = "FILE",
      description = "A CSV with the columns node and any of p, mu, r, eta and threshold.")
  private @Nullable Path nodeParams;

  /** The model at the first value of each list. Fills in the defaults, so that they are stored. */
  public Model first(ReadingOptions reading, boolean needsLoad) {
    NodeParameters own =
        nodeParams == null ? NodeParameters.NONE : reading.nodeParameters(nodeParams);
    Model model;
    if (density != null) {
      if (Stream.of(Parameter.P, Parameter.MU)
          .flatMap(load -> values(load).stream())
          .anyMatch(value -> value != 0)) {
        throw new BadInputException("--density conserves the particles; leave out --p and --mu");
      }
      model = Model.conserved(density.all().getFirst());
    } else if (p == null && needsLoad && !own.gives(NodeParameter.P)) {
      throw new BadInputException(
          "give --p for the open model, or --density for the conserved one");
    } else {
      mu = requireNonNullElse(mu, Values.parse("0.2"));
      model = Model.open(p == null ? 0 : p.all().getFirst(), mu.all().getFirst());
    }
    eta = requireNonNullElse(eta, Values.parse("0"));
    threshold =
        requireNonNullElse(threshold, WholeValues.parse(Integer.toString(model.threshold())));
    return model
        .withEta(eta.all().getFirst())
        .withThreshold(threshold.all().getFirst())
        .withRate(rate.all().getFirst())
        .withServers(servers.all().getFirst())
        .withBias(bias.all().getFirst())
        .withNodeParameters(own);
  }

  public void relocate(MovedFiles moved) {
    nodeParams = moved.takeNodeParams(nodeParams);
  }

  /** The parameters with several values. The first is the one that a loop runs along. */
  public List<Parameter> listed() {
    return given().keySet().stream().filter(parameter -> values(parameter).size() > 1).toList();
  }

  /** The listed parameters; with none, the one that sets the load. */
  public List<Parameter> axes() {
    Parameter load = density != null ? Parameter.DENSITY : p != null ? Parameter.P : Parameter.ETA;
    return listed().isEmpty() ? List.of(load) : listed();
  }

  /** Call after {@link #first}. */
  public Sweep sweep(boolean hysteresis) {
    Function<Parameter, double[]> array = axis -> requireNonNull(given().get(axis)).toArray();
    Sweep sweep = Sweep.over(axes().getFirst(), array.apply(axes().getFirst()));
    for (Parameter parameter : axes().subList(1, axes().size())) {
      sweep = sweep.and(parameter, array.apply(parameter));
    }
    return hysteresis ? sweep.withHysteresis() : sweep;
  }

  /** Refuses lists for all but these parameters. */
  public void allowLists(String advice, Parameter... allowed) {
    for (Parameter parameter : listed()) {
      if (!List.of(allowed).contains(parameter)) {
        throw new BadInputException(
            "--%s takes one number here, not %s; %s"
                .formatted(
                    parameter.name().toLowerCase(Locale.ROOT), given().get(parameter), advice));
      }
    }
  }

  /** None if the option was not given. */
  public List<Double> values(Parameter parameter) {
    Values values = given().get(parameter);
    return values == null ? List.of() : values.all();
  }

  /** Replaces the defaults of eta and the threshold. Call before {@link #first}. */
  public void defaults(Values etas, WholeValues queue) {
    eta = requireNonNullElse(eta, etas);
    threshold = requireNonNullElse(threshold, queue);
  }

  /** In the order in which {@link #listed} gives them. */
  private Map<Parameter, @Nullable Values> given() {
    Map<Parameter, @Nullable Values> given = new LinkedHashMap<>();
    given.put(Parameter.P, p);
    given.put(Parameter.DENSITY, density);
    given.put(Parameter.ETA, eta);
    given.put(Parameter.MU, mu);
    given.put(Parameter.RATE, rate);
    given.put(Parameter.BIAS, bias);
    given.put(Parameter.THRESHOLD, threshold == null ? null : threshold.toValues());
    given.put(Parameter.SERVERS, servers.toValues());
    return given;
  }
}

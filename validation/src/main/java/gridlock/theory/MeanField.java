package gridlock.theory;

import static java.util.Objects.requireNonNullElse;

import gridlock.BadInputException;
import gridlock.experiment.RunResult;
import gridlock.internal.Require;
import gridlock.model.Model;
import gridlock.theory.PhaseDiagram.Lines;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The paper's mean field for uncorrelated random graphs, by degree class. Immutable. */
public final class MeanField {
  /**
   * A solution of the ensemble equations.
   *
   * @param criticalDegree k*: nodes of a higher degree are congested
   * @param branch from 0, the free one; stable and unstable branches alternate
   */
  public record Solution(double p, double rho, double criticalDegree, int branch) {
    public boolean isStable() {
      return branch % 2 == 0;
    }
  }

  /** Stands for the jam at eta = 1, where no hop is accepted. */
  private static final double GRIDLOCK = Double.POSITIVE_INFINITY;

  private final EnsembleCurve curve;
  private final Degrees degrees;
  private final Model model;

  private MeanField(Degrees degrees, Model model, OptionalInt threshold) {
    if (!applies(model)) {
      throw new BadInputException(
          "the ensemble equations need like nodes and --mu above 0, so no --density, --node-params, --servers, --bias or --weighted; try theory iterative");
    }
    this.degrees = degrees;
    this.model = model;
    curve = new EnsembleCurve(degrees, model.mu(), model.eta(), threshold);
  }

  /** At the model's threshold. Its p plays no part. */
  public static MeanField of(Degrees degrees, Model model) {
    return new MeanField(degrees, model, OptionalInt.of(model.threshold()));
  }

  /** In the limit of a large threshold. */
  public static MeanField unbounded(Degrees degrees, Model model) {
    return new MeanField(degrees, model, OptionalInt.empty());
  }

  static boolean applies(Model model) {
    return model.mu() > 0
        && model.nodeParameters().isEmpty()
        && model.servers() == 1
        && model.bias() == 0;
  }

  /** Every branch, closely sampled, from low p to the full jam. */
  public List<Solution> branches() {
    return curve.samples.keySet().stream()
        .map(place -> solution(place, curve.sampled(place)))
        .toList();
  }

  /** The p at which a stable branch ends, in the order of the branches. */
  public List<Double> spinodals() {
    return curve.turns.stream().map(place -> curve.sampled(place).p() * model.rate()).toList();
  }

  /** Every solution at that p, the least congested first. */
  public List<Solution> solutions(double p) {
    Solution gridlock = new Solution(p, 1, 0, 2 * Math.ceilDiv(curve.turns.size(), 2));
    return places(p).stream()
        .map(place -> place == GRIDLOCK ? gridlock : solution(place, curve.at(place)))
        .toList();
  }

  /** The stable state at each p in turn, staying on a branch for as long as it exists. */
  public List<Prediction> follow(List<Double> ps, boolean jammedStart) {
    List<Prediction> predictions = new ArrayList<>();
    double place = jammedStart ? GRIDLOCK : 0;
    double before = jammedStart ? Double.POSITIVE_INFINITY : 0;
    for (double p : ps) {
      NavigableSet<Double> places = new TreeSet<>(places(p));
      if (p != before) {
        place =
            p > before
                ? requireNonNullElse(places.ceiling(place), places.last())
                : requireNonNullElse(places.floor(place), places.first());
      }
      before = p;
      predictions.add(prediction(p, place));
    }
    return predictions;
  }

  /** The transitions at the model's eta. */
  Lines lines() {
    List<Double> spinodals = spinodals();
    double eta = model.eta();
    double onset = curve.onset();
    double pc = curve.at(onset).p() * model.rate();
    double pc1 = model.rate() * (1 - eta) * (1 - (1 - model.mu()) * degrees.min() / degrees.mean());
    if (spinodals.isEmpty()) {
      return new Lines(eta, pc, Double.NaN, Double.NaN, pc1);
    }
    for (int k = 0; k < spinodals.size(); k++) {
      pc = curve.turns.get(k) < onset ? Math.max(pc, spinodals.get(k)) : pc;
    }
    return new Lines(
        eta, pc, eta == 1 ? 0 : Collections.min(spinodals), Collections.max(spinodals), pc1);
  }

  private List<Double> places(double p) {
    List<Double> places =
        new ArrayList<>(curve.solutions(Require.notNegative("--p", p) / model.rate()));
    if (model.eta() == 1) {
      places.add(GRIDLOCK);
    }
    return places;
  }

  private Solution solution(double place, EnsembleState state) {
    return new Solution(
        state.p() * model.rate(), state.rho(), state.criticalDegree(), curve.branch(place));
  }

  private Prediction prediction(double p, double place) {
    EnsembleState state = curve.at(place == GRIDLOCK ? 0 : place);
    List<RunResult.DegreeClass> classes = new ArrayList<>();
    for (int index = 0; index < degrees.degrees.length; index++) {
      int degree = degrees.degrees[index];
      RunResult.Queues queues =
          place == GRIDLOCK
              ? PredictionBuilder.neverEmpty(1, p)
              : state.queues(degree, model.rate());
      classes.add(new RunResult.DegreeClass(degree, degrees.weight(index), queues));
    }
    ToDoubleFunction<ToDoubleFunction<RunResult.Queues>> mean =
        value ->
            IntStream.range(0, classes.size())
                .mapToDouble(k -> degrees.shares[k] * value.applyAsDouble(classes.get(k).queues()))
                .sum();
    return new Prediction(
        "ensemble",
        place == GRIDLOCK ? 1 : state.rho(),
        mean.applyAsDouble(queues -> queues.length().mean()),
        mean.applyAsDouble(RunResult.Queues::empty),
        mean.applyAsDouble(RunResult.Queues::full),
        state.busy * state.accepted * model.rate(),
        mean.applyAsDouble(queues -> queues.growth().mean() > 0 ? 1 : 0),
        List.of(),
        List.copyOf(classes),
        List.of(),
        Collections.unmodifiableSortedMap(
            new TreeMap<>(Map.of("k_star", place == GRIDLOCK ? 0 : state.criticalDegree()))),
        List.of(),
        List.of());
  }
}

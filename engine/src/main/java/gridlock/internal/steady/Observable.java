package gridlock.internal.steady;

import gridlock.experiment.Details;
import gridlock.experiment.Estimate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The numbers that a run gives for the whole network. Each constant is a key of summary.json, a
 * column of sweep.csv and an entry of {@link Details#observables}.
 */
public enum Observable {
  RHO((ensemble, _) -> ensemble.rho()),
  DENSITY((ensemble, _) -> ensemble.density()),
  EMPTY((ensemble, _) -> ensemble.perSample(Tally.EMPTY)),
  FULL((ensemble, _) -> ensemble.perSample(Tally.FULL)),
  FLUX((ensemble, _) -> ensemble.flux()),
  VELOCITY((ensemble, _) -> ensemble.velocity()),
  VARIANCE((ensemble, _) -> ensemble.variance()),
  CONGESTED((ensemble, _) -> ensemble.congested()),
  JAMMED((ensemble, _) -> ensemble.jammed()),
  SOJOURN_TIME(
      (ensemble, checks) -> checks.isStationary() ? ensemble.sojournTime() : Estimate.NONE);

  @SuppressWarnings("ImmutableEnumChecker") // The estimators hold no state.
  private final BiFunction<Ensemble, StationarityChecks, Estimate> estimator;

  Observable(BiFunction<Ensemble, StationarityChecks, Estimate> estimator) {
    this.estimator = estimator;
  }

  Estimate estimate(Ensemble ensemble, StationarityChecks checks) {
    return estimator.apply(ensemble, checks);
  }

  static Map<String, Estimate> all(Function<Observable, Estimate> value) {
    Map<String, Estimate> all = new LinkedHashMap<>();
    for (Observable observable : values()) {
      all.put(observable.toString(), value.apply(observable));
    }
    return Collections.unmodifiableMap(all);
  }

  public Estimate in(Details details) {
    return details.observables().getOrDefault(toString(), Estimate.NONE);
  }

  /** The key. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

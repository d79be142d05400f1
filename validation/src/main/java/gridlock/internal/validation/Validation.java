package gridlock.internal.validation;

import gridlock.experiment.Estimate;
import gridlock.experiment.RunResult;
import gridlock.experiment.Scheme;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import gridlock.internal.work.Schemes;
import gridlock.model.Model;
import gridlock.theory.Prediction;
import gridlock.theory.Theory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Holds the simulator to theory: on built-in cases, or on the user's own. */
public final class Validation {
  /** The pairwise scheme's accuracy at its default dt. */
  private static final double DENSITY = 0.01;

  private static final double RHO = 0.02;

  /** A short run's noise is allowed for, up to this many standard errors. */
  private static final double NOISE = 4;

  private Validation() {}

  /** The built-in suite. Its parts share the seed, which Bonferroni's rule allows. */
  public static ValidationResult suite(SimulatorUnderTest simulator, DoubleConsumer progress) {
    List<Supplier<List<Check>>> parts = new ArrayList<>(new ExactChecks(simulator).all());
    parts.addAll(new ApproximateChecks(simulator).all());
    List<Check> checks = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      progress.accept((double) part / parts.size());
      checks.addAll(parts.get(part).get());
    }
    return new ValidationResult(checks, List.of());
  }

  /**
   * Whatever theory fits this case, and for an approximate scheme an exact one as a second witness.
   */
  public static ValidationResult own(
      SimulatorUnderTest simulator,
      Graph graph,
      Model model,
      Scheme scheme,
      OptionalDouble dt,
      int replicas,
      double warmup,
      double time) {
    Require.atLeast("--replicas", replicas, 2);
    Simulation chosen = simulator.simulation(graph, model, scheme, replicas);
    Optional<Prediction> exact = Theory.exact(graph, model);
    RunResult run = (dt.isPresent() ? chosen.withDt(dt.getAsDouble()) : chosen).run(warmup, time);
    List<Check> checks = new ArrayList<>();
    RunResult truth = run;
    if (scheme == Scheme.PAIRWISE && exact.isPresent() && model.isConserved()) {
      checks.addAll(tests(scheme, run, exact.get()));
    } else {
      boolean isExact = !Schemes.of(scheme).hasStepError();
      truth =
          isExact
              ? run
              : simulator.simulation(graph, model, Scheme.SHARED_CLOCK, replicas).run(warmup, time);
      if (exact.isPresent()) {
        checks.addAll(tests(isExact ? scheme : Scheme.SHARED_CLOCK, truth, exact.get()));
      }
      if (!isExact) {
        checks.add(
            witness(scheme + " against exact: density", run.density(), truth.density(), DENSITY));
        checks.add(witness(scheme + " against exact: rho", run.rho(), truth.rho(), RHO));
      }
    }
    if (exact.isEmpty()) {
      Prediction field = Theory.along(graph, List.of(model)).getFirst();
      checks.add(
          meanField(
              field.theory() + " mean field: flux", truth.flux(), field.flux(), field.flux()));
      checks.add(meanField(field.theory() + " mean field: rho", truth.rho(), field.rho(), 1));
    }
    return new ValidationResult(
        checks,
        Stream.concat(run.warnings().stream(), truth.warnings().stream()).distinct().toList());
  }

  private static List<Check> tests(Scheme scheme, RunResult run, Prediction exact) {
    String name = scheme + " against " + exact.theory() + ": ";
    List<Check> checks = new ArrayList<>();
    checks.add(Check.mean(name + "density", run.density(), exact.density(), run));
    checks.add(Check.mean(name + "empty", run.empty(), exact.empty(), run));
    checks.add(Check.mean(name + "flux", run.flux(), exact.flux(), run));
    if (run.degrees().size() > 1) {
      for (int index : new int[] {0, run.degrees().size() - 1}) {
        RunResult.DegreeClass measured = run.degrees().get(index);
        checks.add(
            Check.mean(
                name + "queue at degree " + measured.degree(),
                measured.queues().length(),
                exact.degrees().get(index).queues().length().mean(),
                run));
      }
    }
    return checks;
  }

  private static Check witness(String name, Estimate measured, Estimate truth, double share) {
    return Check.near(
        name,
        measured,
        truth.mean(),
        share * Math.abs(truth.mean()) + NOISE * Math.hypot(measured.stderr(), truth.stderr()));
  }

  private static Check meanField(String name, Estimate measured, double expected, double scale) {
    return Check.near(
        name, measured, expected, ApproximateChecks.MEAN_FIELD * scale + NOISE * measured.stderr());
  }
}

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
    // The pairwise scheme keeps the conserved model's measure at any step.
    boolean isExact =
        !Schemes.of(scheme).hasStepError() || (scheme == Scheme.PAIRWISE && model.isConserved());
    Scheme trusted = isExact ? scheme : Scheme.SHARED_CLOCK;
    RunResult truth =
        isExact ? run : simulator.simulation(graph, model, trusted, replicas).run(warmup, time);
    exact.ifPresent(known -> checks.addAll(tests(trusted, truth, known)));
    if (!isExact) {
      String name = scheme + " against exact: ";
      checks.add(witness(name + "density", run.density(), truth.density(), DENSITY));
      checks.add(witness(name + "rho", run.rho(), truth.rho(), RHO));
    }
    if (exact.isEmpty()) {
      Prediction field = Theory.along(graph, List.of(model)).getFirst();
      String name = field.theory() + " mean field: ";
      checks.add(meanField(name + "flux", truth.flux(), field.flux(), field.flux()));
      checks.add(meanField(name + "rho", truth.rho(), field.rho(), 1));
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
        double length = exact.degrees().get(index).queues().length().mean();
        String what = name + "queue at degree " + measured.degree();
        checks.add(Check.mean(what, measured.queues().length(), length, run));
      }
    }
    return checks;
  }

  private static Check witness(String name, Estimate measured, Estimate truth, double share) {
    double noise = NOISE * Math.hypot(measured.stderr(), truth.stderr());
    return Check.near(name, measured, truth.mean(), share * Math.abs(truth.mean()) + noise);
  }

  private static Check meanField(String name, Estimate measured, double expected, double scale) {
    return Check.near(
        name, measured, expected, ApproximateChecks.MEAN_FIELD * scale + NOISE * measured.stderr());
  }
}

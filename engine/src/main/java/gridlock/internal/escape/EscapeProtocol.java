package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.graph.Graph;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Protocol;
import gridlock.internal.work.ResultDetails;
import gridlock.internal.work.Results;
import gridlock.internal.work.StepErrorWarnings;
import gridlock.internal.work.Worker;
import gridlock.model.Network;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Works through the lifetime measurements of an escape, in order. */
final class EscapeProtocol implements Protocol {
  /** One graph and p, with a measurement for each dt. */
  record Series(EscapeCase escapeCase, List<LifetimeSampler> samplers) {}

  private final List<Series> cases;
  private final List<LifetimeSampler> samplers;
  private final Results<EscapeResult> results;

  EscapeProtocol(List<Series> cases, Consumer<EscapeResult> listener) {
    this.cases = cases;
    samplers = cases.stream().flatMap(one -> one.samplers().stream()).toList();
    results = new Results<>(cases.size(), index -> result(cases.get(index)), listener);
  }

  @Override
  public boolean work(Worker worker) {
    for (LifetimeSampler sampler : samplers) {
      if (sampler.work(worker)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean isFinished() {
    return samplers.stream().allMatch(LifetimeSampler::isFinished);
  }

  @Override
  public double progress() {
    return samplers.stream().mapToDouble(LifetimeSampler::progress).average().orElseThrow();
  }

  @Override
  public void report() {
    results.report(
        index -> cases.get(index).samplers().stream().allMatch(LifetimeSampler::isFinished));
  }

  @Override
  public void write(Encoder out) {
    samplers.forEach(sampler -> sampler.write(out));
  }

  @Override
  public void merge(Decoder in) {
    samplers.forEach(sampler -> sampler.merge(in));
  }

  List<EscapeResult> results() {
    return results.all();
  }

  private static EscapeResult result(Series one) {
    EscapeCase escapeCase = one.escapeCase();
    Set<String> warnings = new LinkedHashSet<>();
    List<EscapeResult.Measurement> measurements =
        one.samplers().stream().map(sampler -> sampler.result(warnings::add)).toList();
    EscapeResult.Lifetime lifetime =
        measurements.size() == 1
            ? measurements.getFirst().lifetime()
            : Extrapolation.of(measurements, escapeCase.plan().scheme(), warnings::add);
    Graph graph = escapeCase.compiler().first(escapeCase.source());
    Plan plan = escapeCase.plan();
    if (!plan.isGrouped()) {
      Network network = escapeCase.model().on(graph);
      double interval =
          escapeCase.dt() * EscapeCase.stride(plan, escapeCase.unit(), escapeCase.dt());
      StepErrorWarnings.ofLevel(network, escapeCase.level(), interval, lifetime.time().mean())
          .ifPresent(warnings::add);
      StepErrorWarnings.ofState(plan.scheme(), network, escapeCase.dt())
          .filter(_ -> measurements.size() == 1)
          .ifPresent(warnings::add);
    }
    return new EscapeResult(
        escapeCase.source().toString(),
        graph.nodes(),
        escapeCase.model(),
        escapeCase.level(),
        lifetime,
        measurements,
        List.copyOf(warnings),
        ResultDetails.of(
            plan, escapeCase.dt(), one.samplers().getLast().varianceRatio(measurements.getLast())));
  }
}

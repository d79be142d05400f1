package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.experiment.Estimate;
import gridlock.experiment.Recording;
import gridlock.graph.Graph;
import gridlock.internal.recording.RecordingSettings;
import gridlock.internal.recording.Replay;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Job;
import gridlock.internal.work.Plan;
import gridlock.internal.work.Protocol;
import gridlock.internal.work.ResultDetails;
import gridlock.internal.work.Results;
import gridlock.internal.work.StepErrorWarnings;
import gridlock.internal.work.Worker;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Works through the lifetime measurements of an escape, in order. */
final class EscapeProtocol implements Protocol {
  /** One graph and p, with a measurement for each dt. */
  record Series(EscapeCase escapeCase, List<LifetimeSampler> samplers) {}

  private final Job job;
  private final RecordingSettings recording;
  private final List<Series> cases;
  private final List<LifetimeSampler> samplers;
  private final Results<EscapeResult> results;

  EscapeProtocol(
      Job job, RecordingSettings recording, List<Series> cases, Consumer<EscapeResult> listener) {
    this.job = job;
    this.recording = recording;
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
    // A recording waits for the last checkpoint.
    results.report(
        index ->
            recording.replicas() == 0
                && cases.get(index).samplers().stream().allMatch(LifetimeSampler::isFinished));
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

  private EscapeResult result(Series one) {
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
        ResultDetails.of(plan, escapeCase.dt(), graph)
            .withFindings(
                one.samplers().getLast().varianceRatio(measurements.getLast()),
                Estimate.NONE,
                Double.NaN,
                0,
                List.of())
            .withRecording(
                recording.applies(plan)
                    ? Optional.of(record(escapeCase, (EscapeResult.Direct) measurements.getLast()))
                    : Optional.empty()));
  }

  /**
   * The frames lead up to each replica's end, over twice the time that the quickest few took, which
   * holds a jam's growth.
   */
  private Recording record(EscapeCase escapeCase, EscapeResult.Direct result) {
    Compiled compiled = escapeCase.compile(0);
    int frames = recording.frames(compiled.graph());
    double window =
        2
            * result.replicas().stream()
                .mapToDouble(EscapeResult.Replica::time)
                .sorted()
                .skip(result.replicas().size() / 20)
                .findFirst()
                .orElseThrow();
    long[][] steps = new long[recording.replicas()][frames];
    for (EscapeResult.Replica replica :
        result.replicas().stream().filter(one -> one.replica() < steps.length).toList()) {
      long last = (long) Math.ceil(replica.time() / escapeCase.dt() * (1 - 1e-14));
      long span = Math.min(last, Math.max(frames - 1, Math.round(window / escapeCase.dt())));
      Arrays.setAll(steps[replica.replica()], frame -> last - span + span * frame / (frames - 1));
    }
    return Replay.record(job, escapeCase.plan(), compiled, escapeCase.key(), steps, (_, _) -> {});
  }
}

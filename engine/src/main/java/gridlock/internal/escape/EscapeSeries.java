package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.experiment.Recording;
import gridlock.internal.recording.Recorder;
import gridlock.internal.recording.RecordingSettings;
import gridlock.internal.work.Plan;
import gridlock.internal.work.ResultDetails;
import gridlock.internal.work.StepErrorWarnings;
import gridlock.model.Network;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One graph and p, with a measurement for each dt, the smallest last. */
record EscapeSeries(List<LifetimeSampler<?>> samplers) {
  boolean isFinished() {
    return samplers.stream().allMatch(LifetimeSampler::isFinished);
  }

  EscapeResult result(Optional<Recording> recording) {
    EscapeCase escapeCase = samplers.getFirst().escapeCase;
    Plan plan = escapeCase.plan();
    Set<String> warnings = new LinkedHashSet<>();
    List<EscapeResult.Measurement> measurements =
        samplers.stream().map(sampler -> sampler.result(warnings::add)).toList();
    EscapeResult.Lifetime lifetime =
        measurements.size() == 1
            ? measurements.getFirst().lifetime()
            : Extrapolation.of(measurements, plan.scheme(), warnings::add);
    Network network = escapeCase.network();
    double interval = escapeCase.dt() * escapeCase.stride();
    StepErrorWarnings.ofLevel(
            plan.scheme(), network, escapeCase.level(), interval, lifetime.time().mean())
        .ifPresent(warnings::add);
    StepErrorWarnings.ofState(plan.scheme(), network, escapeCase.dt())
        .filter(_ -> measurements.size() == 1)
        .ifPresent(warnings::add);
    return new EscapeResult(
        escapeCase.source().toString(),
        network.graph().nodes(),
        escapeCase.model(),
        escapeCase.level(),
        lifetime,
        measurements,
        List.copyOf(warnings),
        ResultDetails.of(plan, escapeCase.dt(), network.graph())
            .withFindings(
                samplers.getLast().varianceRatio(), Double.NaN, Map.of(), List.of(), recording));
  }

  /**
   * The frames of a direct escape lead up to each replica's end, over twice the time that the
   * quickest few took, which holds a jam's growth.
   */
  Recorder recorder(RecordingSettings recording) {
    EscapeCase escapeCase = samplers.getFirst().escapeCase;
    List<EscapeResult.Replica> replicas = ((DirectSampler) samplers.getFirst()).replicas();
    int frames = recording.frames(escapeCase.graph());
    double[] times = replicas.stream().mapToDouble(EscapeResult.Replica::time).sorted().toArray();
    double window = times.length == 0 ? 0 : 2 * times[times.length / 20];
    long[][] steps = new long[recording.replicas()][frames];
    for (EscapeResult.Replica replica :
        replicas.stream().filter(one -> one.replica() < steps.length).toList()) {
      long last = (long) Math.ceil(replica.time() / escapeCase.dt() * (1 - 1e-14));
      long span = Math.min(last, Math.max(frames - 1, Math.round(window / escapeCase.dt())));
      Arrays.setAll(steps[replica.replica()], frame -> last - span + span * frame / (frames - 1));
    }
    return new Recorder(escapeCase.plan(), escapeCase.compile(0), escapeCase.key(), steps, null);
  }
}

package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Protocol;
import gridlock.internal.work.Results;
import gridlock.internal.work.Worker;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Works through the legs of an escape in order. */
final class EscapeProtocol implements Protocol {
  /** One graph and p, with a leg for each dt. */
  record Case(Course course, List<Leg> legs) {}

  private final List<Case> cases;
  private final List<Leg> legs;
  private final Results<EscapeResult> results;

  EscapeProtocol(List<Case> cases, Consumer<EscapeResult> listener) {
    this.cases = cases;
    legs = cases.stream().flatMap(one -> one.legs().stream()).toList();
    results = new Results<>(cases.size(), index -> result(cases.get(index)), listener);
  }

  @Override
  public boolean work(Worker worker) {
    for (Leg leg : legs) {
      if (leg.work(worker)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean isFinished() {
    return legs.stream().allMatch(Leg::isFinished);
  }

  @Override
  public double progress() {
    return legs.stream().mapToDouble(Leg::progress).average().orElseThrow();
  }

  @Override
  public void report() {
    results.report(index -> cases.get(index).legs().stream().allMatch(Leg::isFinished));
  }

  @Override
  public void write(Encoder out) {
    legs.forEach(leg -> leg.write(out));
  }

  @Override
  public void merge(Decoder in) {
    legs.forEach(leg -> leg.merge(in));
  }

  List<EscapeResult> results() {
    return results.all();
  }

  private static EscapeResult result(Case one) {
    Course course = one.course();
    Set<String> warnings = new LinkedHashSet<>();
    List<EscapeResult.Measurement> measurements =
        one.legs().stream().map(leg -> leg.result(warnings::add)).toList();
    EscapeResult.Lifetime lifetime =
        measurements.size() == 1
            ? measurements.getFirst().lifetime()
            : Extrapolation.of(measurements, course.plan().scheme(), warnings::add);
    int nodes = course.compiler().first(course.source()).nodes();
    return new EscapeResult(
        course.source().toString(),
        nodes,
        course.model(),
        course.level(),
        lifetime,
        measurements,
        List.copyOf(warnings));
  }
}

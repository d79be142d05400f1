package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Worker;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Measures a lifetime by forward flux sampling, whose independent repeats it hands to the workers.
 */
final class ForwardFluxSampler implements LifetimeSampler {
  private final EscapeCase escapeCase;
  private final ReactionCoordinate reaction;
  private final int start;
  private final int end;
  private final Deque<ForwardFluxRepeat> parked = new ArrayDeque<>();
  private final SortedMap<Integer, ForwardFluxRepeat> finished = new TreeMap<>();
  private int next;

  ForwardFluxSampler(EscapeCase escapeCase, EscapeSettings settings) {
    this.escapeCase = escapeCase;
    reaction = new ReactionCoordinate(escapeCase, settings.coordinate());
    start = escapeCase.plan().shard().start(settings.repeats());
    end = escapeCase.plan().shard().end(settings.repeats());
    next = start;
  }

  @Override
  public boolean work(Worker worker) {
    ForwardFluxRepeat repetition = take();
    if (repetition != null) {
      repetition.work(worker, escapeCase, reaction);
      put(repetition);
    }
    return repetition != null;
  }

  @Override
  public synchronized boolean isFinished() {
    return finished.size() == end - start;
  }

  @Override
  public synchronized double progress() {
    return (double) finished.size() / (end - start);
  }

  @Override
  public synchronized void write(Encoder out) {
    out.put(next);
    out.putAll(
        Stream.concat(finished.values().stream(), parked.stream()).toList(),
        repetition -> repetition.write(out));
  }

  @Override
  public synchronized void merge(Decoder in) {
    next = in.getInt();
    in.getAll(() -> ForwardFluxRepeat.read(in, escapeCase.plan().isGrouped())).forEach(this::put);
  }

  @Override
  public synchronized EscapeResult.Measurement result(Consumer<String> warnings) {
    return new SplittingAnalysis(List.copyOf(finished.values()), escapeCase.dt()).result(warnings);
  }

  private synchronized @Nullable ForwardFluxRepeat take() {
    return parked.isEmpty() && next < end
        ? ForwardFluxRepeat.start(escapeCase, reaction, next++)
        : parked.poll();
  }

  private synchronized void put(ForwardFluxRepeat repetition) {
    if (repetition.isFinished()) {
      finished.put(repetition.repeat, repetition);
    } else {
      parked.add(repetition);
    }
  }
}

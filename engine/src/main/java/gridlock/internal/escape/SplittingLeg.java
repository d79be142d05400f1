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

/** Hands the repeats of splitting to the workers. */
final class SplittingLeg implements Leg {
  private final Course course;
  private final Gauge gauge;
  private final int start;
  private final int end;
  private final Deque<Repetition> parked = new ArrayDeque<>();
  private final SortedMap<Integer, Repetition> finished = new TreeMap<>();
  private int next;

  SplittingLeg(Course course, EscapeSettings settings) {
    this.course = course;
    gauge = new Gauge(course, settings.coordinate());
    start = course.plan().shard().start(settings.repeats());
    end = course.plan().shard().end(settings.repeats());
    next = start;
  }

  @Override
  public boolean work(Worker worker) {
    Repetition repetition = take();
    if (repetition != null) {
      repetition.work(worker, course, gauge);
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
    in.getAll(() -> Repetition.read(in)).forEach(this::put);
  }

  @Override
  public synchronized EscapeResult.Measurement result(Consumer<String> warnings) {
    return new SplittingAnalysis(List.copyOf(finished.values()), course.dt()).result(warnings);
  }

  private synchronized @Nullable Repetition take() {
    return parked.isEmpty() && next < end ? Repetition.start(course, gauge, next++) : parked.poll();
  }

  private synchronized void put(Repetition repetition) {
    if (repetition.isFinished()) {
      finished.put(repetition.repeat, repetition);
    } else {
      parked.add(repetition);
    }
  }
}

package gridlock.internal.escape;

import gridlock.experiment.EscapeResult;
import gridlock.internal.job.Worker;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.Shard;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Measures a lifetime by forward flux sampling, whose independent repeats are its tasks. */
final class ForwardFluxSampler extends LifetimeSampler<ForwardFluxRepeat> {
  private final ReactionCoordinate reaction;
  private final SortedMap<Integer, ForwardFluxRepeat> finished = new TreeMap<>();

  ForwardFluxSampler(EscapeCase escapeCase, EscapeSettings settings) {
    Shard shard = escapeCase.plan().shard();
    super(escapeCase, shard.start(settings.repeats()), shard.end(settings.repeats()));
    reaction = new ReactionCoordinate(escapeCase, settings.coordinate());
  }

  @Override
  protected ForwardFluxRepeat create(int first) {
    return new ForwardFluxRepeat(escapeCase, reaction, first);
  }

  @Override
  protected void run(Worker worker, int first) {
    ForwardFluxRepeat repeat = take();
    if (repeat != null) {
      repeat.work(worker);
      put(repeat);
    }
  }

  @Override
  public synchronized void write(Encoder out) {
    out.put(next());
    out.putAll(
        Stream.concat(finished.values().stream(), parked().stream()).toList(),
        repeat -> repeat.write(out));
  }

  @Override
  public synchronized void merge(Decoder in) {
    int next = in.getInt();
    in.getAll(() -> ForwardFluxRepeat.read(in, escapeCase, reaction)).forEach(this::put);
    restore(next, parked());
  }

  @Override
  synchronized EscapeResult.Measurement result(Consumer<String> warnings) {
    return new SplittingAnalysis(List.copyOf(finished.values()), escapeCase.dt()).result(warnings);
  }

  private synchronized void put(ForwardFluxRepeat repeat) {
    if (repeat.isFinished()) {
      finished.put(repeat.first(), repeat);
      advanced(1);
    } else {
      park(repeat);
    }
  }
}

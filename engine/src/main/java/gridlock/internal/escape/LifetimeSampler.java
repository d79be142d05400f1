package gridlock.internal.escape;

import gridlock.experiment.Details;
import gridlock.experiment.EscapeResult;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.work.Protocol;
import gridlock.internal.work.Worker;
import java.util.function.Consumer;

/**
 * A method of measuring the lifetime of one {@link EscapeCase}. Its methods are those of {@link
 * Protocol}, and thread-safe.
 */
interface LifetimeSampler {
  boolean work(Worker worker);

  boolean isFinished();

  double progress();

  void write(Encoder out);

  void merge(Decoder in);

  EscapeResult.Measurement result(Consumer<String> warnings);

  /** See {@link Details#varianceRatio}; NaN where the errors come from independent units anyway. */
  default double varianceRatio(EscapeResult.Measurement result) {
    return Double.NaN;
  }
}

package gridlock.cli.resume;

import gridlock.cli.outcome.Outcome;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The work of a {@link StepwiseCommand}, in which each step gives a T. */
public interface Steps<T> {
  /** In order, by names that checkpoints store. A step may end with a StoppedException. */
  Map<String, Supplier<T>> byName();

  /** What must stay the same, beside the command's words, for the results to belong together. */
  Settings conditions();

  /** Of some or all of the steps. */
  Outcome outcome(List<T> results);

  void write(Encoder out, T result);

  T read(Decoder in);
}

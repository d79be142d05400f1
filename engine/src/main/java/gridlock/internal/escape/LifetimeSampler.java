package gridlock.internal.escape;

import gridlock.experiment.Details;
import gridlock.experiment.EscapeResult;
import gridlock.experiment.EscapeResult.Lifetime;
import gridlock.experiment.Estimate;
import gridlock.internal.job.Task;
import gridlock.internal.job.TaskSource;
import java.util.function.Consumer;

/** A method of measuring the lifetime of one {@link EscapeCase}. */
abstract class LifetimeSampler<T extends Task> extends TaskSource<T> {
  static final Lifetime UNKNOWN = new Lifetime(Estimate.NONE, Double.NaN, Double.NaN);

  final EscapeCase escapeCase;

  LifetimeSampler(EscapeCase escapeCase, int start, int end) {
    super(start, end);
    this.escapeCase = escapeCase;
  }

  abstract EscapeResult.Measurement result(Consumer<String> warnings);

  /** See {@link Details#varianceRatio}; NaN where the errors come from independent units anyway. */
  double varianceRatio() {
    return Double.NaN;
  }
}

package gridlock.internal.work;

import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;

/**
 * An experiment's whole state, and what to do next. All methods are thread-safe. While no call of
 * {@link #work} is under way, the state is complete and can be written.
 */
public interface Protocol {
  /**
   * Does a piece of work, and parks what is left of it when the worker is told to pause.
   *
   * @return false if there was none to take; more may turn up when another worker returns
   */
  boolean work(Worker worker);

  boolean isFinished();

  /** From 0 to 1. */
  double progress();

  /** Hands newly finished results to the caller, on the caller's own thread. */
  void report();

  void write(Encoder out);

  /** Takes up a written state. Called for each shard in turn, it adds up their results. */
  void merge(Decoder in);
}

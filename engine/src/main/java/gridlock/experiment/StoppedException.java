package gridlock.experiment;

/** An experiment was stopped by its monitor or by an interrupt. Its checkpoint is up to date. */
public final class StoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StoppedException() {
    super("the experiment was stopped");
  }
}

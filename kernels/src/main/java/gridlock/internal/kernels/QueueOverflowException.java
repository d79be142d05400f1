package gridlock.internal.kernels;

/** A queue has outgrown 2^31 - 1 particles. */
public final class QueueOverflowException extends ArithmeticException {
  private static final long serialVersionUID = 1;

  public QueueOverflowException() {
    super("a queue grew past 2,147,483,647 particles; simulate a shorter time");
  }
}

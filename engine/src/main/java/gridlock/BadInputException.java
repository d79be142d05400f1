package gridlock;

/**
 * A setting or file that cannot be used. The message names the command-line option, or the file and
 * line, and is fit to show as it is.
 */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}

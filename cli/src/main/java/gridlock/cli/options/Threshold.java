package gridlock.cli.options;

/** A threshold, where {@code inf} is one that no queue reaches. */
public record Threshold(int queue) {
  public static Threshold parse(String text) {
    return new Threshold(
        text.matches("(?i)inf(inity)?")
            ? Integer.MAX_VALUE
            : (int) Values.whole(text, Integer.MIN_VALUE, Integer.MAX_VALUE));
  }

  public boolean isInfinite() {
    return queue == Integer.MAX_VALUE;
  }

  @Override
  public String toString() {
    return isInfinite() ? "inf" : Integer.toString(queue);
  }
}

package gridlock.cli.experiments;

import gridlock.internal.store.Header;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/**
 * How far a shard, or an unsharded job, had come at its last checkpoint.
 *
 * @param note who is at work on it, or what is wrong with it
 */
public record ShardStatus(
    int index, Path folder, State state, Optional<Header> header, String note) {
  /** What is happening to a shard. */
  public enum State {
    FINISHED,
    RUNNING,
    QUEUED,
    STOPPED,
    MISSING,
    DAMAGED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public double progress() {
    return state == State.FINISHED
        ? 1
        : header.map(stored -> stored.progress().share()).orElse(0.0);
  }

  public double seconds() {
    return header.map(stored -> stored.timing().seconds()).orElse(0.0);
  }

  /** What to do about a damaged shard. */
  public String repair() {
    return note + "; remove " + folder + " to have that shard done again";
  }

  /** Whether it is unfinished, and nothing will finish it. */
  boolean isIdle() {
    return state == State.STOPPED || state == State.MISSING || state == State.DAMAGED;
  }
}

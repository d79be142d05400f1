package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.terminal.ProgressText;
import gridlock.experiment.Monitor;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.Header;
import gridlock.internal.store.Lease;
import gridlock.internal.store.Progress;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * How far a shard, an unsharded job or a merge has come.
 *
 * @param reached in its phase: what its process says, or else its last checkpoint
 * @param note who is at work on it, or what is wrong with it
 */
public record ShardStatus(
    int index, Path folder, State state, Optional<Header> header, Progress reached, String note) {
  private static final Progress NOT_BEGUN = new Progress(Monitor.Phase.SIMULATE, 0, 0);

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

  /** One that has no checkpoint to read. */
  ShardStatus(int index, Path folder, State state, String note) {
    this(index, folder, state, Optional.empty(), NOT_BEGUN, note);
  }

  /** Where no header tells the index, the folder's name does, or it is -1. */
  static ShardStatus read(Path folder, Consumer<String> warnings) {
    Optional<String> holder = Lease.holder(folder);
    try {
      CheckpointFile file = CheckpointFile.latest(folder, warnings);
      Header header = file.header();
      Progress saved = header.progress();
      Optional<Progress> live = Lease.progress(folder);
      State state =
          header.finished() ? State.FINISHED : holder.isPresent() ? State.RUNNING : State.STOPPED;
      String note = holder.orElse("");
      if (state == State.RUNNING && live.isEmpty()) {
        long millis = Math.max(0, System.currentTimeMillis() - file.path().toFile().lastModified());
        note += "; as of its checkpoint %s ago".formatted(ProgressText.duration(millis / 1000.0));
      }
      Progress reached = live.filter(now -> now.isAfter(saved)).orElse(saved);
      int index = header.shard().index();
      return new ShardStatus(index, folder, state, Optional.of(header), reached, note);
    } catch (BadInputException e) {
      String name = String.valueOf(folder.getFileName());
      int index =
          name.matches("shard-\\d{1,9}") ? Integer.parseInt(name.substring("shard-".length())) : -1;
      State idle = CheckpointFile.existsIn(folder) ? State.DAMAGED : State.MISSING;
      State state = holder.isPresent() ? State.RUNNING : idle;
      return new ShardStatus(index, folder, state, holder.orElse(String.valueOf(e.getMessage())));
    }
  }

  ShardStatus with(int otherIndex, State otherState, String otherNote) {
    return new ShardStatus(otherIndex, folder, otherState, header, reached, otherNote);
  }

  /** Of the simulation, or of a recording. Nothing tells how many pilot runs are to come. */
  public double progress() {
    return state == State.FINISHED ? 1 : isInPilots() ? 0 : reached.share();
  }

  public boolean isInPilots() {
    return reached.phase() == Monitor.Phase.PILOT;
  }

  /** Its progress in words, given the seconds that are left. */
  public String describe(double secondsLeft) {
    return switch (reached.phase()) {
      case PILOT ->
          "finding the warm-up; the pilot runs so far are "
              + ProgressText.of(reached.share(), Double.NaN);
      case SIMULATE -> ProgressText.of(progress(), secondsLeft);
      case RECORD -> "recording, " + ProgressText.of(progress(), secondsLeft);
    };
  }

  /** Those of all its phases, up to its last checkpoint. */
  public Monitor.Timing timing() {
    return header.map(Header::timing).orElse(new Monitor.Timing(0, 0));
  }

  /** What to do about a damaged shard. */
  public String repair() {
    return note + "; remove " + folder + " to have that shard done again";
  }

  /** Whether it is unfinished, and nothing will finish it. */
  public boolean isIdle() {
    return state == State.STOPPED || state == State.MISSING || state == State.DAMAGED;
  }
}

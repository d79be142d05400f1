package gridlock.internal.store;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import java.util.List;

/**
 * What a checkpoint says about itself.
 *
 * @param command the command line that continues it; empty for a job started from Java
 * @param isMerge whether it holds only what a merge adds to its shards
 * @param builds each {@link Build} that has worked on it, the oldest first
 */
public record Header(
    List<String> command,
    Settings settings,
    Shard shard,
    boolean finished,
    Monitor.Timing timing,
    Progress progress,
    boolean isMerge,
    List<String> builds) {

  static Header read(Decoder in) {
    List<String> command = in.getAll(in::getText);
    Settings settings = Settings.read(in);
    Shard shard = new Shard(in.getInt(), in.getInt());
    boolean finished = in.get() != 0;
    Monitor.Timing timing = new Monitor.Timing(in.getDouble(), in.getDouble());
    Decoder rest = OldFormats.restOfHeader(in, finished, timing);
    Progress progress =
        new Progress(Monitor.Phase.valueOf(rest.getText()), rest.getDouble(), rest.getDouble());
    boolean isMerge = rest.get() != 0;
    return new Header(
        command, settings, shard, finished, timing, progress, isMerge, rest.getAll(rest::getText));
  }

  void write(Encoder out) {
    out.putAll(command, out::putText);
    settings.write(out);
    out.putEach(shard.index(), shard.count(), finished ? 1 : 0);
    out.putDoubles(timing.seconds(), timing.nodeTime());
    out.putText(progress.phase().name());
    out.putDoubles(progress.share(), progress.seconds());
    out.put(isMerge ? 1 : 0);
    out.putAll(builds, out::putText);
  }

  /** Refuses a shard of another job than that of {@code other}. */
  public void requireSameJob(Header other, String refusal) {
    if (progress.phase() == Monitor.Phase.PILOT || other.progress.phase() == Monitor.Phase.PILOT) {
      settings.requireButWarmups(other.settings, refusal);
    } else {
      OldFormats.requireToMerge(settings, other.settings, refusal);
    }
    if (shard.count() != other.shard.count()) {
      throw new BadInputException(
          "%s: it is one of %s shards, not of %s"
              .formatted(refusal, shard.count(), other.shard.count()));
    }
  }
}

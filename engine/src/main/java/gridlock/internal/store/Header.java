package gridlock.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import gridlock.internal.Digest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a checkpoint says about itself.
 *
 * @param command the command line that continues it; empty for a job started from Java
 * @param settings all that decides the results, by the name that a message should use
 * @param progress the share of the work that is done; NaN where format 1 does not tell
 * @param builds each {@link Build} that has worked on it, the oldest first
 */
public record Header(
    List<String> command,
    Map<String, String> settings,
    Shard shard,
    boolean finished,
    Monitor.Timing timing,
    double progress,
    List<String> builds) {
  /** The word that marks a setting as the digest of a file's content. */
  public static final String FINGERPRINT = "fingerprint";

  /** The key of the version of a run's estimators, which release 0.1.0 did not store. */
  public static final String ESTIMATORS = "version of the estimators";

  static Header read(Decoder in) {
    List<String> command = in.getAll(in::getText);
    Map<String, String> settings = new LinkedHashMap<>();
    in.getAll(() -> Map.entry(in.getText(), in.getText()))
        .forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
    Shard shard = new Shard(in.getInt(), in.getInt());
    boolean finished = in.get() != 0;
    Monitor.Timing timing = new Monitor.Timing(in.getDouble(), in.getDouble());
    if (in.format() == 1) {
      double progress = finished ? 1 : Double.NaN;
      return new Header(
          command, settings, shard, finished, timing, progress, List.of(Build.OF_FORMAT_1));
    }
    return new Header(
        command, settings, shard, finished, timing, in.getDouble(), in.getAll(in::getText));
  }

  void write(Encoder out) {
    out.putAll(command, out::putText);
    out.putAll(
        settings.entrySet(),
        entry -> {
          out.putText(entry.getKey());
          out.putText(entry.getValue());
        });
    out.put(shard.index());
    out.put(shard.count());
    out.put(finished ? 1 : 0);
    out.putDouble(timing.seconds());
    out.putDouble(timing.nodeTime());
    out.putDouble(progress);
    out.putAll(builds, out::putText);
  }

  /** Equal for the shards of one job. */
  public String settingsDigest() {
    long digest = 0;
    for (byte next : new TreeMap<>(settings).toString().getBytes(UTF_8)) {
      digest = Digest.add(digest, next);
    }
    return Long.toHexString(digest);
  }

  /** Refuses a shard of another job than that of {@code other}. */
  public void requireSameJob(Header other, String refusal) {
    requireToMerge(other.settings(), refusal);
    if (shard.count() != other.shard().count()) {
      throw new BadInputException(
          "%s: it is one of %s shards, not of %s"
              .formatted(refusal, shard.count(), other.shard().count()));
    }
  }

  /** As {@link #require}, but later sums hold all that earlier estimators need. */
  void requireToMerge(Map<String, String> wanted, String refusal) {
    Map<String, String> same = new LinkedHashMap<>(wanted);
    same.compute(ESTIMATORS, (key, _) -> settings.get(key));
    require(same, refusal);
  }

  /** Refuses a stored job that differs from the wanted one, and names the first difference. */
  void require(Map<String, String> wanted, String refusal) {
    for (String key :
        Stream.concat(wanted.keySet().stream(), settings.keySet().stream()).toList()) {
      String own = settings.getOrDefault(key, "unset");
      String other = wanted.getOrDefault(key, "unset");
      if (!own.equals(other)) {
        throw new BadInputException(
            "%s: its %s is %s, not %s%s"
                .formatted(
                    refusal,
                    key,
                    own,
                    other,
                    own.contains(FINGERPRINT) ? "; has the " + key + " file changed?" : ""));
      }
    }
  }
}

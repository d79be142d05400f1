package gridlock.internal.store;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a checkpoint says about itself.
 *
 * @param command the command line that continues it; empty for a job started from Java
 * @param settings all that decides the results, by the name that a message should use
 */
public record Header(
    List<String> command,
    Map<String, String> settings,
    Shard shard,
    boolean finished,
    Monitor.Timing timing) {
  /** The word that marks a setting as the digest of a file's content. */
  public static final String FINGERPRINT = "fingerprint";

  static Header read(Decoder in) {
    List<String> command = in.getAll(in::getText);
    Map<String, String> settings = new LinkedHashMap<>();
    in.getAll(() -> Map.entry(in.getText(), in.getText()))
        .forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
    return new Header(
        command,
        settings,
        new Shard(in.getInt(), in.getInt()),
        in.get() != 0,
        new Monitor.Timing(in.getDouble(), in.getDouble()));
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

package gridlock.internal.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
    int shard,
    int shards,
    boolean finished,
    double seconds,
    double nodeTime) {

  static Header read(Decoder in) {
    List<String> command = in.getAll(in::getText);
    Map<String, String> settings = new LinkedHashMap<>();
    in.getAll(() -> Map.entry(in.getText(), in.getText()))
        .forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
    return new Header(
        command, settings, in.getInt(), in.getInt(), in.get() != 0, in.getDouble(), in.getDouble());
  }

  void write(Encoder out) {
    out.putAll(command, out::putText);
    out.putAll(
        settings.entrySet(),
        entry -> {
          out.putText(entry.getKey());
          out.putText(entry.getValue());
        });
    out.put(shard);
    out.put(shards);
    out.put(finished ? 1 : 0);
    out.putDouble(seconds);
    out.putDouble(nodeTime);
  }

  /** The first setting in which the stored job differs from the wanted one, in words. */
  public Optional<String> difference(Map<String, String> wanted) {
    return Stream.concat(wanted.keySet().stream(), settings.keySet().stream())
        .filter(key -> !Objects.equals(settings.get(key), wanted.get(key)))
        .findFirst()
        .map(
            key ->
                "its %s is %s, not %s"
                    .formatted(key, settings.getOrDefault(key, "unset"), wanted.getOrDefault(key, "unset")));
  }
}

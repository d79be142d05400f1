package gridlock.internal.store;

import gridlock.BadInputException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Which settings a finished job may change when it gets more replicas. */
final class Extension {
  private static final String REPLICAS = "--replicas";
  private static final String GRAPHS = "--graphs";
  private static final String REPEATS = "--repeats";
  private static final String PRECISION = "--precision";

  private Extension() {}

  /** Returns the wanted settings with the stored values of those that may change. */
  static Map<String, String> check(Header stored, Map<String, String> wanted, String refusal) {
    if (stored.shard().count() > 1) {
      throw new BadInputException(refusal + ": it is one shard of a job");
    }
    Map<String, String> before = stored.settings();
    String count = before.containsKey(REPEATS) ? REPEATS : REPLICAS;
    if (count.equals(REPEATS) && number(wanted, REPLICAS) != number(before, REPLICAS)) {
      throw new BadInputException(
          refusal + ": splitting grows by its --repeats, and keeps its --replicas");
    }
    long had = number(before, count);
    // A job that stopped at its precision may go on to the limit that it was given.
    if (number(wanted, count) < had + (before.containsKey(PRECISION) ? 0 : 1)) {
      throw new BadInputException(
          "%s: %s is the new total, so it must be above %s".formatted(refusal, count, had));
    }
    if (wanted.containsKey(PRECISION)) {
      throw new BadInputException(
          refusal + ": an extension runs all its replicas, and takes no --precision");
    }
    Map<String, String> same = new LinkedHashMap<>(wanted);
    long graphs = number(before, GRAPHS);
    if (graphs > 1) {
      if (had % graphs != 0) {
        throw new BadInputException(refusal + ": its graphs have unequal numbers of replicas");
      }
      if (number(wanted, REPLICAS) != had / graphs * number(wanted, GRAPHS)) {
        throw new BadInputException(
            "%s: it grows by whole --graphs of %s replicas each".formatted(refusal, had / graphs));
      }
      same.put(GRAPHS, Long.toString(graphs));
    }
    same.put(count, Long.toString(had));
    if (before.containsKey(PRECISION)) {
      same.put(PRECISION, before.get(PRECISION));
    }
    return same;
  }

  private static long number(Map<String, String> settings, String key) {
    return Long.parseLong(settings.getOrDefault(key, "0"));
  }
}

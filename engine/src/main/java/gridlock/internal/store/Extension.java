package gridlock.internal.store;

import gridlock.BadInputException;

/** Which settings a finished job may change when it gets more replicas. */
final class Extension {
  private Extension() {}

  static void require(Header header, Settings wanted, String refusal) {
    if (header.shard().count() > 1) {
      throw new BadInputException(refusal + ": it is one shard of a job");
    }
    Settings stored = header.settings();
    boolean splits = stored.get(Settings.REPEATS).isPresent();
    if (splits && !wanted.get(Settings.REPLICAS).equals(stored.get(Settings.REPLICAS))) {
      throw new BadInputException(
          refusal + ": splitting grows by its --repeats, and keeps its --replicas");
    }
    Settings.Key<Integer> count = splits ? Settings.REPEATS : Settings.REPLICAS;
    int had = stored.get(count).orElseThrow();
    int total = wanted.get(count).orElse(0);
    // A job with a precision may have stopped short of its count. Only its state tells where.
    if (total <= had && stored.get(Settings.PRECISION).isEmpty()) {
      throw new BadInputException(
          "%s: %s is the new total, so it must be above %s".formatted(refusal, count.name(), had));
    }
    if (wanted.get(Settings.PRECISION).isPresent()) {
      throw new BadInputException(
          refusal + ": an extension runs all its replicas, and takes no --precision");
    }
    int graphs = stored.get(Settings.GRAPHS).orElseThrow();
    if (graphs > 1 && had % graphs != 0) {
      throw new BadInputException(refusal + ": its graphs have unequal numbers of replicas");
    }
    if (graphs > 1 && total != (long) had / graphs * wanted.get(Settings.GRAPHS).orElseThrow()) {
      throw new BadInputException(
          "%s: it grows by whole --graphs of %s replicas each".formatted(refusal, had / graphs));
    }
    Settings.Key<?> grows = graphs > 1 ? Settings.GRAPHS : Settings.GROUP_SIZES;
    stored.require(wanted, refusal, count, Settings.PRECISION, grows);
  }
}

package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Json;
import gridlock.internal.store.Header;
import gridlock.internal.store.Shards;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a merge's summary.json says about its shards, by which a later merge knows that it may
 * replace the results.
 *
 * @param job the digest of the shards' settings
 * @param count the shards that the job has
 * @param shards those that were merged
 */
record MergeRecord(String job, int count, List<Integer> shards, List<String> builds) {
  static final String KEY = "merge";

  static MergeRecord of(Shards checked) {
    Header header = checked.first().header();
    List<String> builds = List.copyOf(checked.builds().keySet());
    return new MergeRecord(
        header.settings().digest(), header.shard().count(), checked.numbers(), builds);
  }

  /** Empty unless the folder holds the results of a merge that left a record. */
  static Optional<MergeRecord> in(Folder folder) {
    try {
      if (folder.hasResults()
          && Json.read(folder.path().resolve(Folder.SUMMARY)).get(KEY)
              instanceof Map<?, ?> stored) {
        return Optional.of(
            new MergeRecord(
                String.valueOf(stored.get("job")),
                Integer.parseInt(String.valueOf(stored.get("count"))),
                Json.texts(stored.get("shards")).stream().map(Integer::valueOf).toList(),
                Json.texts(stored.get("builds"))));
      }
    } catch (BadInputException | NumberFormatException _) {
      // Somebody else's file, then, which is not to be replaced.
    }
    return Optional.empty();
  }

  Map<String, Object> toJson() {
    return Json.object("job", job, "count", count, "shards", shards, "builds", builds);
  }

  String describe() {
    return "merged from " + shards.size() + " of " + count + " shards";
  }

  boolean isWhole() {
    return shards.size() == count;
  }

  /** Refuses a folder with results, unless this merge holds all that they do. */
  void requireRoomIn(Folder folder) {
    MergeRecord earlier = in(folder).orElse(null);
    if (earlier == null || !earlier.job.equals(job)) {
      folder.requireNoResults(true);
    } else if (!isWhole()
        && !(count == earlier.count && Set.copyOf(shards).containsAll(earlier.shards))) {
      throw new BadInputException(
          "--out %s already holds results with shards that this merge lacks; choose another folder"
              .formatted(folder.path()));
    }
  }
}

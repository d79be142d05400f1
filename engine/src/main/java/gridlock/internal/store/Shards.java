package gridlock.internal.store;

import static java.util.Objects.requireNonNull;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The finished shards of one job, to be added up. */
public final class Shards implements Storage {
  private static final int MAX_NAMED = 20;

  private final List<Path> folders;
  private final boolean partial;
  private final SortedMap<Integer, CheckpointFile> finished = new TreeMap<>();

  public Shards(List<Path> folders, boolean partial) {
    this.folders = List.copyOf(folders);
    this.partial = partial;
  }

  /** Reads the headers, and returns the settings of the whole job. The other methods need that. */
  @Override
  public Settings storedSettings(Consumer<String> warnings) {
    Map<Integer, Path> seen = new HashMap<>();
    List<String> unfinished = new ArrayList<>();
    CheckpointFile first = null;
    for (Path folder : folders) {
      CheckpointFile file;
      try {
        file = CheckpointFile.latest(folder, warnings);
      } catch (BadInputException e) {
        if (!partial) {
          throw new BadInputException(
              e.getMessage() + "; give --partial to merge the other shards", e);
        }
        warnings.accept(String.valueOf(e.getMessage()));
        continue;
      }
      if (file.header().isMerge()) {
        throw new BadInputException(folder + " holds a merge, not a shard");
      }
      first = first == null ? file : first;
      String refusal = "cannot merge " + folder + " with " + first.path().getParent();
      file.header().requireSameJob(first.header(), refusal);
      int index = file.header().shard().index();
      Path twin = seen.put(index, folder);
      if (twin != null) {
        throw new BadInputException(
            "shard " + index + " is given twice: " + twin + " and " + folder);
      }
      if (file.header().finished()) {
        finished.put(index, file);
      } else {
        unfinished.add(folder.toString());
      }
    }
    if (first == null) {
      throw new BadInputException("there is no shard to merge");
    }
    reportMissing(first.header().shard().count(), unfinished, warnings);
    reportBuilds(warnings);
    return OldFormats.oldest(
        finished.values().stream().map(file -> file.header().settings()).toList());
  }

  @Override
  public boolean isMerge() {
    return true;
  }

  @Override
  public Monitor.Timing open(
      Settings settings, Shard shard, Consumer<Decoder> state, Consumer<String> warnings) {
    double seconds = 0;
    double nodeTime = 0;
    for (CheckpointFile file : finished.values()) {
      OldFormats.requireToMerge(
          file.header().settings(), settings, "cannot merge " + file.path().getParent());
      file.readState(state);
      seconds += file.header().timing().seconds();
      nodeTime += file.header().timing().nodeTime();
    }
    return new Monitor.Timing(seconds, nodeTime);
  }

  /** The finished shard of the lowest number. */
  public CheckpointFile first() {
    return requireNonNull(finished.get(finished.firstKey()));
  }

  public List<Path> finishedFolders() {
    return finished.values().stream().map(file -> file.path().resolveSibling("")).toList();
  }

  /** The numbers of the finished shards, in order. */
  public List<Integer> numbers() {
    return List.copyOf(finished.keySet());
  }

  /** The shards that each build worked on. */
  public Map<String, List<Integer>> builds() {
    Map<String, List<Integer>> builds = new LinkedHashMap<>();
    for (CheckpointFile file : finished.values()) {
      for (String build : file.header().builds()) {
        builds.computeIfAbsent(build, _ -> new ArrayList<>()).add(file.header().shard().index());
      }
    }
    return builds;
  }

  private void reportBuilds(Consumer<String> warnings) {
    Map<String, List<Integer>> builds = builds();
    if (builds.size() > 1) {
      warnings.accept(
          "the shards come from different builds of Gridlock: "
              + builds.entrySet().stream()
                  .map(build -> build.getKey() + " (shards " + Ranges.of(build.getValue()) + ")")
                  .collect(Collectors.joining(", ")));
    }
  }

  private void reportMissing(int count, List<String> unfinished, Consumer<String> warnings) {
    if (finished.size() == count) {
      return;
    }
    IntStream absent = IntStream.range(0, count).filter(index -> !finished.containsKey(index));
    String named =
        absent.limit(MAX_NAMED).mapToObj(Integer::toString).collect(Collectors.joining(", "));
    String more = count - finished.size() > MAX_NAMED ? " and more" : "";
    String missing = "missing shards, of " + count + ": " + named + more;
    if (finished.isEmpty() || !partial) {
      throw new BadInputException(
          missing
              + (unfinished.isEmpty()
                  ? ""
                  : " (not finished, see gridlock status: " + String.join(", ", unfinished) + ")")
              + (finished.isEmpty() ? "" : "; give --partial to merge the rest"));
    }
    warnings.accept(missing);
  }
}

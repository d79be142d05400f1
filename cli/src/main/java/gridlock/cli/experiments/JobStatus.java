package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.experiments.ShardStatus.State;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Shell;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.Header;
import gridlock.internal.store.Lease;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import picocli.CommandLine.ParameterException;

/**
 * How far a job has come, read from its folders without disturbing it.
 *
 * @param isSingle whether this is one folder's job, with nothing to merge
 * @param usualSeconds what a whole shard takes, to judge by those that have begun
 */
public record JobStatus(
    List<Path> paths, List<ShardStatus> shards, boolean isSingle, double usualSeconds) {
  private JobStatus(List<Path> paths, List<ShardStatus> shards, boolean isSingle) {
    this(paths, shards, isSingle, usualSeconds(shards));
  }

  /** Of one job's folder, of shards' folders, or of a folder that holds those. */
  public static JobStatus of(List<Path> paths, Consumer<String> warnings) {
    List<Path> folders = Folder.shardsIn(paths);
    if (folders.size() == 1 && folders.equals(paths)) {
      return new JobStatus(paths, List.of(single(paths.getFirst(), warnings)), true);
    }
    List<ShardStatus> found =
        folders.stream().map(folder -> ShardStatus.read(folder, warnings)).toList();
    ShardStatus first =
        found.stream()
            .filter(shard -> shard.header().isPresent())
            .findFirst()
            .orElseThrow(() -> new BadInputException(found.getFirst().note()));
    Header model = first.header().orElseThrow();
    SortedMap<Integer, ShardStatus> shards = new TreeMap<>();
    for (ShardStatus shard : found) {
      if (shard.index() < 0 || shard.index() >= model.shard().count()) {
        throw new BadInputException(
            shard.header().isEmpty()
                ? shard.note()
                : shard.folder() + " and " + first.folder() + " hold different jobs");
      }
      String refusal = shard.folder() + " does not go with " + first.folder();
      shard.header().ifPresent(header -> header.requireSameJob(model, refusal));
      ShardStatus twin = shards.put(shard.index(), shard);
      if (twin != null) {
        throw new BadInputException(
            "shard %s is given twice: %s and %s"
                .formatted(shard.index(), twin.folder(), shard.folder()));
      }
    }
    for (int index = 0; index < model.shard().count(); index++) {
      Path folder = first.folder().resolveSibling("shard-" + index);
      shards.putIfAbsent(index, new ShardStatus(index, folder, State.MISSING, ""));
    }
    return new JobStatus(paths, List.copyOf(shards.values()), false);
  }

  /** Of a job on Slurm, which gives the states of the shards in its queue. */
  public static JobStatus ofSubmitted(
      Path out, int count, Map<Integer, String> queued, Consumer<String> warnings) {
    List<ShardStatus> shards = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      ShardStatus shard = ShardStatus.read(out.resolve("shard-" + index), warnings);
      String slurms = queued.get(index);
      State state = shard.state();
      String note = state == State.MISSING ? "" : shard.note();
      if (slurms != null && (state == State.STOPPED || state == State.MISSING)) {
        state = slurms.equals("RUNNING") ? State.RUNNING : State.QUEUED;
        note = slurms.toLowerCase(Locale.ROOT) + " in Slurm";
      }
      shards.add(shard.with(index, state, note));
    }
    return new JobStatus(List.of(out), shards, false);
  }

  /** Whether the folder holds the merge of all of a job's shards. */
  public static boolean isMerged(Path folder) {
    return MergeRecord.in(new Folder(folder)).filter(MergeRecord::isWhole).isPresent();
  }

  public List<ShardStatus> in(State state) {
    return shards.stream().filter(shard -> shard.state() == state).toList();
  }

  /** The merge, if it has begun a recording and has not written its results. */
  public Optional<ShardStatus> merge() {
    boolean begun = !isSingle && paths.size() == 1 && CheckpointFile.existsIn(paths.getFirst());
    return begun ? Optional.of(ShardStatus.read(paths.getFirst(), _ -> {})) : Optional.empty();
  }

  /** The unfinished shards that neither run nor wait in a queue. */
  public List<ShardStatus> idle() {
    return shards.stream().filter(ShardStatus::isIdle).toList();
  }

  public double progress() {
    return isDone()
        ? 1
        : shards.stream().mapToDouble(ShardStatus::progress).average().orElseThrow();
  }

  /** The seconds of work that a shard has left at its speed so far; NaN if nothing tells. */
  public double secondsLeft(ShardStatus shard) {
    double progress = shard.progress();
    return progress > 0
        ? shard.reached().seconds() * (1 - progress) / progress
        : usualSeconds * (1 - progress);
  }

  /** Whether the results of the whole job are written. */
  public boolean isDone() {
    Folder folder = new Folder(paths.getFirst());
    if (isSingle) {
      return shards.getFirst().state() == State.FINISHED;
    }
    // A merge by release 0.1.0 left no record.
    return paths.size() == 1
        && folder.hasResults()
        && MergeRecord.in(folder).map(MergeRecord::isWhole).orElseGet(this::allFinished);
  }

  public boolean allFinished() {
    return in(State.FINISHED).size() == shards.size();
  }

  /** Refuses to go on with a shard that has checkpoints, but no sound one. */
  public void requireSound() {
    if (!in(State.DAMAGED).isEmpty()) {
      throw new BadInputException(in(State.DAMAGED).getFirst().repair());
    }
  }

  /** The commands that take the job further, without a scheduler. */
  public List<String> nextCommands() {
    if (isDone() || merge().filter(merge -> merge.state() == State.RUNNING).isPresent()) {
      return List.of();
    }
    if (allFinished()) {
      String folders = Shell.line(paths.stream().map(Path::toString).toList());
      return List.of("gridlock merge " + folders + (paths.size() == 1 ? " --out " + folders : ""));
    }
    Optional<Header> header = shards.stream().flatMap(shard -> shard.header().stream()).findFirst();
    List<String> stored = header.map(Header::command).orElse(List.of());
    List<String> next = new ArrayList<>();
    // A job that a Java program started has no command.
    for (ShardStatus shard : stored.isEmpty() ? List.<ShardStatus>of() : shards) {
      if (shard.state() == State.STOPPED) {
        next.add(new Folder(shard.folder()).resumeCommand());
      } else if (shard.state() == State.MISSING) {
        startCommand(shard, stored).ifPresent(next::add);
      }
    }
    return next;
  }

  private Optional<String> startCommand(ShardStatus shard, List<String> stored) {
    try {
      ExperimentCommand command = Experiments.stored().parse(stored, "no experiment");
      command.shard = shard.index() + "/" + shards.size();
      String out = " --out " + Shell.quote(shard.folder().toString());
      return Optional.of("gridlock " + Shell.line(command.words()) + out);
    } catch (BadInputException | ParameterException _) {
      // The progress is still worth showing where another version wrote the command.
      return Optional.empty();
    }
  }

  private static ShardStatus single(Path folder, Consumer<String> warnings) {
    ShardStatus found = ShardStatus.read(folder, warnings);
    boolean written = new Folder(folder).hasResults();
    if (found.state() == State.MISSING && written) {
      String note = MergeRecord.in(new Folder(folder)).map(MergeRecord::describe).orElse("");
      return new ShardStatus(0, folder, State.FINISHED, note);
    }
    if (found.state() == State.MISSING || found.state() == State.DAMAGED) {
      throw new BadInputException(found.note());
    }
    int index = Math.max(0, found.index());
    boolean whole = found.header().filter(header -> header.shard().count() == 1).isPresent();
    // While an extension has a checkpoint, the results may still be those of the smaller job.
    boolean extending = Files.exists(folder.resolve(CheckpointFile.STATE));
    if (found.state() == State.FINISHED && whole && (!written || extending)) {
      State state = Lease.holder(folder).isPresent() ? State.RUNNING : State.STOPPED;
      return found.with(index, state, "the results are not written yet");
    }
    return found.with(index, found.state(), found.note());
  }

  private static double usualSeconds(List<ShardStatus> shards) {
    List<ShardStatus> begun =
        shards.stream().filter(one -> one.progress() > 0 && one.reached().seconds() > 0).toList();
    return begun.stream().mapToDouble(shard -> shard.reached().seconds()).sum()
        / begun.stream().mapToDouble(ShardStatus::progress).sum();
  }
}

package gridlock.cli.resume;

import static java.util.Objects.requireNonNull;

import gridlock.BadInputException;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Monitor;
import gridlock.internal.store.Build;
import gridlock.internal.store.CheckpointFile;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.FolderLock;
import gridlock.internal.store.Header;
import gridlock.internal.store.Progress;
import gridlock.internal.store.Shard;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The checkpoint of a {@link StepwiseCommand}: its warnings so far, and each finished step. */
final class StepLog<T> {
  private static final int FORMAT = 1;

  /** The results by their steps' names. */
  private final Map<String, T> finished = new LinkedHashMap<>();

  private final Set<String> builds = new LinkedHashSet<>();
  private final Path folder;
  private final List<String> words;
  private final Steps<T> steps;
  private final Terminal terminal;

  /** A damaged checkpoint must not push the sound one before it out of the folder. */
  private boolean newestIsSound = true;

  StepLog(Path folder, List<String> words, Steps<T> steps, Terminal terminal) {
    this.folder = folder;
    this.words = words;
    this.steps = steps;
    this.terminal = terminal;
  }

  void load() {
    CheckpointFile file = CheckpointFile.latest(folder, terminal::warn);
    newestIsSound = file.path().endsWith(CheckpointFile.NAME);
    file.header().settings().require(steps.conditions(), "cannot resume " + folder);
    file.readState(this::read);
    builds.addAll(file.header().builds());
    if (!builds.contains(Build.CURRENT)) {
      terminal.warn(
          "%s was begun by build %s, and goes on with build %s"
              .formatted(folder, String.join(" and ", builds), Build.CURRENT));
    }
  }

  Outcome outcome() {
    return steps.outcome(List.copyOf(finished.values()));
  }

  List<String> left() {
    return steps.byName().keySet().stream().filter(name -> !finished.containsKey(name)).toList();
  }

  /** Such as "3 of 14". */
  String count() {
    return finished.size() + " of " + (finished.size() + left().size());
  }

  void run(String step) {
    finished.put(step, requireNonNull(steps.byName().get(step)).get());
    save();
  }

  void save() {
    double share = (double) finished.size() / (finished.size() + left().size());
    // Steps differ too much in length to tell the time left, so status is given no seconds.
    Progress progress = new Progress(Monitor.Phase.SIMULATE, share, Double.NaN);
    Monitor.Timing untimed = new Monitor.Timing(Double.NaN, 0);
    FolderLock.requireNotLost(folder);
    builds.add(Build.CURRENT);
    CheckpointFile.write(
        folder,
        newestIsSound,
        new Header(
            words,
            steps.conditions(),
            Shard.WHOLE,
            false,
            untimed,
            progress,
            false,
            List.copyOf(builds)),
        out -> {
          out.put(FORMAT);

          out.putAll(terminal.warnings(), out::putText);
          out.putAll(finished.keySet(), out::putText);
          finished.values().forEach(result -> steps.write(out, result));
        });
    newestIsSound = true;
  }

  private void read(Decoder in) {
    if (in.get() != FORMAT) {
      throw new BadInputException(folder + " was begun by a newer version of Gridlock; use that");
    }

    in.getAll(in::getText).forEach(terminal::warn);
    in.getAll(in::getText).forEach(name -> finished.put(name, steps.read(in)));
  }
}

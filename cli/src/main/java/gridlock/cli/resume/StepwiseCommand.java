package gridlock.cli.resume;

import static java.util.Objects.requireNonNull;

import gridlock.BadInputException;
import gridlock.cli.options.HardwareOptions;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Folder;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Monitor;
import gridlock.experiment.StoppedException;
import gridlock.internal.store.Decoder;
import gridlock.internal.store.Encoder;
import gridlock.internal.store.JobFolder;
import gridlock.internal.store.JobFolder.Use;
import gridlock.internal.store.Progress;
import gridlock.internal.store.Settings;
import gridlock.internal.store.Shard;
import gridlock.internal.store.Storage;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine.Mixin;

/**
 * A command that is a list of {@link Steps}. After each, a checkpoint takes the warnings so far and
 * the finished steps.
 */
public abstract class StepwiseCommand extends ResumableCommand {
  /** The folder in which steps may keep checkpoints of their own until the command ends. */
  protected static final String CHECKPOINTS = ".checkpoints";

  private static final int FORMAT = 1;

  /** Steps differ too much in length to tell the time left, so status is given no seconds. */
  private static final Monitor.Timing UNTIMED = new Monitor.Timing(Double.NaN, 0);

  @Mixin protected HardwareOptions hardware;

  /** The seconds between the steps' own checkpoints. */
  protected double checkpointEvery = 60;

  @Override
  protected List<String> files() {
    return List.of(CHECKPOINTS);
  }

  /** Checks the options, fills in their defaults and reads the input. Writes nothing. */
  protected abstract Steps<?> prepare(Terminal terminal);

  @Override
  public final int run(Terminal terminal) {
    folder().requireNoResults(false);
    Steps<?> steps = prepare(terminal);
    return execute(terminal, steps, Use.CREATE, new Invocation(spec).words());
  }

  @Override
  protected final int resume(Terminal terminal, Request request) {
    List<String> words = new Invocation(spec).words();
    hardware.replaceBy(request.hardware());
    checkpointEvery = request.checkpointEvery().orElse(checkpointEvery);
    return execute(terminal, prepare(terminal), Use.RESUME, words);
  }

  private <T> int execute(Terminal terminal, Steps<T> steps, Use use, List<String> words) {
    Folder folder = folder();
    Storage storage = new JobFolder(use, Storage.NONE, folder.path(), checkpointEvery, words);
    Settings conditions = steps.conditions();
    Map<String, Supplier<T>> all = steps.byName();
    Map<String, T> finished = new LinkedHashMap<>();
    Deque<String> left = new ArrayDeque<>(all.keySet());
    try {
      storage.storedSettings(terminal::warn);
      storage.open(
          conditions, Shard.WHOLE, in -> read(in, terminal, steps, finished), terminal::warn);
      if (use == Use.CREATE) {
        // Another command may have come and gone while the input was read.
        folder.requireNoResults(false);
      }
      left.removeAll(finished.keySet());
      terminal.guard();
      while (true) {
        double share = (double) finished.size() / (finished.size() + left.size());
        Progress progress = new Progress(Monitor.Phase.SIMULATE, share, UNTIMED.seconds());
        storage.save(
            conditions, false, progress, UNTIMED, out -> write(out, terminal, steps, finished));
        Outcome outcome = steps.outcome(List.copyOf(finished.values()));
        if (left.isEmpty()) {
          return deliver(terminal, outcome);
        }
        outcome.files.forEach(folder::write);
        terminal.requireNoStop();
        finished.put(left.getFirst(), requireNonNull(all.get(left.getFirst())).get());
        left.removeFirst();
      }
    } catch (StoppedException _) {
      String count = finished.size() + " of " + (finished.size() + left.size());
      steps
          .outcome(List.copyOf(finished.values()))
          .deliverUnfinished(terminal, folder, count, output.json());
      return stopped(terminal, false);
    } catch (UncheckedIOException e) {
      adviseResume(terminal);
      throw e;
    } finally {
      storage.close();
    }
  }

  private int deliver(Terminal terminal, Outcome outcome) {
    // The page that a stop has left must not stand beside the summary.
    folder().delete(Folder.PAGE);
    outcome.deliver(terminal, new Invocation(spec), Optional.of(folder()), output.json());
    folder().delete(CHECKPOINTS);
    folder().deleteCheckpoint();
    return outcome.status;
  }

  private <T> void write(Encoder out, Terminal terminal, Steps<T> steps, Map<String, T> finished) {
    out.put(FORMAT);
    out.putAll(terminal.warnings(), out::putText);
    out.putAll(finished.keySet(), out::putText);
    finished.values().forEach(result -> steps.write(out, result));
  }

  private <T> void read(Decoder in, Terminal terminal, Steps<T> steps, Map<String, T> finished) {
    if (in.get() != FORMAT) {
      throw new BadInputException(
          folder().path() + " was begun by a newer version of Gridlock; use that");
    }
    in.getAll(in::getText).forEach(terminal::warn);
    in.getAll(in::getText).forEach(name -> finished.put(name, steps.read(in)));
  }
}

package gridlock.cli.slurm;

import gridlock.BadInputException;
import gridlock.cli.experiments.JobStatus;
import gridlock.cli.experiments.ShardStatus;
import gridlock.cli.experiments.ShardStatus.State;
import gridlock.cli.output.Json;
import gridlock.cli.output.Shell;
import gridlock.cli.output.Table;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.ProgressText;
import gridlock.cli.terminal.Terminal;
import gridlock.internal.store.Header;
import gridlock.internal.store.Ranges;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gridlock status}. */
@Command(
    description = "Show how far a job or its shards have come, and how to go on.",
    footer = {"%nExample:", "  gridlock status results/long"})
public final class StatusCommand implements Action {
  private static final int MOST_ROWS = 40;

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "A job's --out folder, shards' folders, or a folder that holds those.")
  List<Path> paths;

  @Option(names = "--json", description = "Print the status as JSON.")
  boolean json;

  @Override
  public int run(Terminal terminal) {
    Path first = paths.getFirst();
    Optional<Submission> submission = paths.size() == 1 ? Submission.in(first) : Optional.empty();
    JobStatus status;
    List<String> next;
    if (submission.isEmpty()) {
      status = JobStatus.of(paths, terminal::warn);
      next = status.nextCommands();
    } else {
      int shards = submission.get().shards();
      JobQueue queue =
          JobStatus.isMerged(first) ? JobQueue.EMPTY : queue(submission.get(), terminal);
      status = JobStatus.ofSubmitted(first, shards, queue.states(), terminal::warn);
      boolean missing = !status.isDone() && (!status.idle().isEmpty() || queue.merges().isEmpty());
      next = missing ? List.of("gridlock resubmit " + Shell.quote(first.toString())) : List.of();
    }
    if (json) {
      terminal.out().print(Json.of(toJson(status, next)));
    } else {
      print(status, next, terminal.out());
    }
    return 0;
  }

  /** The folders still tell most of it where Slurm cannot be asked. */
  private static JobQueue queue(Submission submission, Terminal terminal) {
    try {
      return JobQueue.of(submission);
    } catch (BadInputException e) {
      terminal.warn("jobs that wait in the queue cannot be seen: " + e.getMessage());
      return JobQueue.EMPTY;
    }
  }

  private static void print(JobStatus status, List<String> next, PrintWriter out) {
    if (status.isSingle()) {
      ShardStatus job = status.shards().getFirst();
      String note = job.note().isEmpty() ? "" : " (" + job.note() + ")";
      String progress = status.isDone() ? "" : ": " + job.describe(status.secondsLeft(job));
      out.println(job.state() + note + progress);
    } else if (status.isDone()) {
      out.println("finished and merged: " + status.shards().size() + " shards");
    } else {
      printShards(status, out);
    }
    if (!next.isEmpty()) {
      out.println("go on with:");
      next.forEach(command -> out.println("  " + command));
    }
  }

  private static void printShards(JobStatus status, PrintWriter out) {
    List<ShardStatus> begun =
        status.shards().stream()
            .filter(shard -> shard.state() != State.FINISHED && shard.header().isPresent())
            .limit(MOST_ROWS)
            .toList();
    if (!begun.isEmpty()) {
      new Table<>(begun)
          .with("shard", ShardStatus::index)
          .with("state", ShardStatus::state)
          .with("progress", shard -> shard.describe(status.secondsLeft(shard)))
          .with("note", ShardStatus::note)
          .print(out);
      out.println();
    }
    for (State state : State.values()) {
      List<Integer> numbers = status.in(state).stream().map(ShardStatus::index).toList();
      if (!numbers.isEmpty()) {
        out.println(
            "%s: %s (%s of %s)"
                .formatted(state, Ranges.of(numbers), numbers.size(), status.shards().size()));
      }
    }
    status.in(State.DAMAGED).forEach(shard -> out.println(shard.repair()));
    if (status.allFinished()) {
      out.print("not merged yet");
      for (ShardStatus merge : status.merge().stream().toList()) {
        out.printf(
            "; the merge is %s: %s", merge.state(), merge.describe(status.secondsLeft(merge)));
      }
      out.println();
      return;
    }
    double all = secondsLeft(status).sum();
    String inTurn = " if the shards run at once, " + ProgressText.duration(all) + " if in turn";
    String atOnce = ProgressText.of(status.progress(), secondsLeft(status).max().orElseThrow());
    out.println(atOnce + (Double.isFinite(all) ? inTurn : ""));
  }

  /** Job scripts read "finished" and "node_time", line and indent as they are. */
  private static Map<String, Object> toJson(JobStatus status, List<String> next) {
    boolean done = status.isDone();
    List<ShardStatus> working = status.merge().map(List::of).orElse(status.shards());
    Stream<Header> headers = status.shards().stream().flatMap(shard -> shard.header().stream());
    Table<ShardStatus> shards =
        new Table<>(status.shards())
            .with("shard", ShardStatus::index)
            .with("folder", ShardStatus::folder)
            .with("state", ShardStatus::state)
            .with("progress", ShardStatus::progress)
            .with("phase", shard -> shard.reached().phase().name().toLowerCase(Locale.ROOT))
            .with("seconds", shard -> shard.timing().seconds())
            .with("seconds_left", status::secondsLeft)
            .with("note", ShardStatus::note);
    return Json.object(
        "format",
        1,
        "finished",
        done,
        "progress",
        status.progress(),
        "seconds_left",
        done ? 0.0 : secondsLeft(status).max().orElseThrow(),
        "node_time",
        working.stream().mapToDouble(part -> part.timing().nodeTime()).sum(),
        "builds",
        headers.flatMap(header -> header.builds().stream()).distinct().toList(),
        "missing",
        done ? List.of() : status.idle().stream().map(ShardStatus::index).toList(),
        "next",
        next,
        "shards",
        shards.rows());
  }

  private static DoubleStream secondsLeft(JobStatus status) {
    return status.shards().stream().mapToDouble(status::secondsLeft);
  }
}

package gridlock.cli.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs Slurm's commands, and reads their answers. Relative paths count from {@code directory}. */
record SlurmCommands(Path directory) {
  private static final Pattern SUBMITTED = Pattern.compile("(?m)^(\\d+)(?:;(.*))?$");
  private static final Pattern QUEUED = Pattern.compile("(?m)^(\\d+) (\\S+) ([A-Z_]+) (.*)$");
  private static final Pattern MAX_ARRAY_SIZE = Pattern.compile("MaxArraySize *= *(\\d+)");

  /** A job's number, and its cluster if the options named any. */
  record Submitted(String id, String cluster) {}

  /** A job, or a task of an array, that has not ended. */
  record Queued(String id, String task, String state, String script) {}

  /** How a program ended, and all that it printed. */
  record Answer(boolean succeeded, String text) {
    static Answer of(ProcessBuilder program) throws IOException {
      Process process = program.redirectErrorStream(true).start();
      process.getOutputStream().close();
      String text = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      return new Answer(process.onExit().join().exitValue() == 0, text);
    }
  }

  Submitted sbatch(List<String> line) {
    Answer answer = run(line);
    Matcher job = SUBMITTED.matcher(answer.text());
    if (!answer.succeeded() || !job.find()) {
      boolean tooMany = answer.text().contains("Invalid job array specification");
      throw new BadInputException(
          "sbatch refused the job: " + answer.text() + (tooMany ? arrayLimit(line) : ""));
    }
    return new Submitted(job.group(1), job.group(2) == null ? "" : job.group(2));
  }

  List<Queued> squeue(List<String> ids, String cluster) {
    if (ids.isEmpty()) {
      return List.of();
    }
    String jobs = "--jobs=" + String.join(",", ids);
    Answer answer =
        run(on(cluster, "squeue", "--noheader", "--all", "--array", "--format=%F %K %T %o", jobs));
    // Slurm forgets a job some minutes after its end.
    if (!answer.succeeded() && !answer.text().contains("Invalid job id")) {
      throw new BadInputException("squeue failed: " + answer.text());
    }
    return QUEUED
        .matcher(answer.text())
        .results()
        .map(row -> new Queued(row.group(1), row.group(2), row.group(3), row.group(4)))
        .toList();
  }

  /** Returns whether Slurm agreed. */
  boolean scancel(String id, String cluster) {
    return run(on(cluster, "scancel", id)).succeeded();
  }

  private String arrayLimit(List<String> line) {
    // Another cluster has a limit of its own.
    boolean elsewhere = line.stream().anyMatch(word -> word.matches("-M.*|--clusters?(=.*)?"));
    String config = elsewhere ? "" : run(List.of("scontrol", "show", "config")).text();
    Matcher limit = MAX_ARRAY_SIZE.matcher(config);
    return "; --shards may be at most the cluster's MaxArraySize"
        + (limit.find() ? ", which is " + limit.group(1) : " (see scontrol show config)");
  }

  private static List<String> on(String cluster, String... words) {
    List<String> line = new ArrayList<>(List.of(words));
    if (!cluster.isEmpty()) {
      line.add(1, "--clusters=" + cluster);
    }
    return line;
  }

  private Answer run(List<String> line) {
    ProcessBuilder builder = new ProcessBuilder(line);
    if (Files.isDirectory(directory)) {
      builder.directory(directory.toFile());
    }
    // The user's preferences for these two would hide jobs, or ask questions.
    builder.environment().keySet().removeIf(name -> name.matches("(SQUEUE|SCANCEL)_.*"));
    try {
      return Answer.of(builder);
    } catch (IOException e) {
      String hint = line.getFirst().equals("sbatch") ? " (--dry-run prints the script)" : "";
      throw new BadInputException(
          line.getFirst() + " cannot be started; is this a Slurm cluster?" + hint, e);
    }
  }
}

package gridlock.cli.slurm;

import gridlock.BadInputException;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Json;
import gridlock.internal.store.Ranges;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What was submitted, as {@code job.json} keeps it for status and resubmit.
 *
 * @param out the job's folder, as its scripts spell it
 * @param directory where submit was run
 * @param throttle the most tasks that run at once; 0 for any number
 * @param cluster where the jobs are; empty for the local one
 * @param jobs Slurm's numbers for the arrays and merges so far
 */
record Submission(
    Path out,
    Path directory,
    int shards,
    int throttle,
    SbatchOptions options,
    String cluster,
    List<String> jobs) {
  static final String NAME = "job.json";

  private static final int FORMAT = 1;

  static Optional<Submission> in(Path folder) {
    Path file = folder.resolve(NAME);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    Map<?, ?> stored = Json.read(file);
    if (!text(stored, "format", "\\d+", file).equals(Integer.toString(FORMAT))) {
      throw new BadInputException(
          file + " has format " + stored.get("format") + "; use a newer version of Gridlock");
    }
    return Optional.of(
        new Submission(
            Path.of(text(stored, "out", ".+", file)),
            Path.of(text(stored, "directory", "(?s).+", file)),
            Integer.parseInt(text(stored, "shards", "[1-9]\\d{0,5}", file)),
            Integer.parseInt(text(stored, "throttle", "\\d{1,9}", file)),
            SbatchOptions.parse(Json.texts(stored.get("options"))),
            text(stored, "cluster", ".*", file),
            Json.texts(stored.get("jobs"))));
  }

  Submission with(SbatchOptions others, int otherThrottle) {
    return new Submission(out, directory, shards, otherThrottle, others, cluster, jobs);
  }

  Submission with(SlurmCommands.Submitted job) {
    List<String> all = Stream.concat(jobs.stream(), Stream.of(job.id())).toList();
    return new Submission(out, directory, shards, throttle, options, job.cluster(), all);
  }

  /** The numbers of all its shards. */
  List<Integer> all() {
    return IntStream.range(0, shards).boxed().toList();
  }

  /** The options for sbatch that Gridlock sets. Only the array takes {@code tasks}. */
  List<String> ownOptions(Part part, List<Integer> tasks) {
    // Slurm reads a % in a log's path as a pattern.
    String log = "--output=" + out.toString().replace("%", "%%") + "/" + part.log;
    List<String> own = new ArrayList<>(List.of("--job-name=" + part.jobName, log));
    own.addAll(List.of("--open-mode=append", "--requeue", options.signal()));
    if (part == Part.ARRAY) {
      own.add("--array=" + Ranges.of(tasks) + (throttle == 0 ? "" : "%" + throttle));
    }
    return own;
  }

  String script(Part part) {
    return out.resolve(part.script).toString();
  }

  void write() {
    Map<String, Object> stored =
        Json.object(
            "format", FORMAT,
            "out", out.toString(),
            "directory", directory.toString(),
            "shards", shards,
            "throttle", throttle,
            "options", options.lasting().words(),
            "cluster", cluster,
            "jobs", jobs);
    new Folder(out).write(NAME, Json.of(stored));
  }

  private static String text(Map<?, ?> stored, String key, String pattern, Path file) {
    if (stored.get(key) instanceof String text && text.matches(pattern)) {
      return text;
    }
    throw new BadInputException(file + ": \"" + key + "\" is missing or wrong");
  }
}

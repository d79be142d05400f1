package gridlock.cli.slurm;

import gridlock.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The user's options for sbatch, read as far as Gridlock must, and passed on as they were typed.
 */
record SbatchOptions(List<Option> options) {
  private static final Map<String, String> RESERVED =
      Map.of(
          "array", "submit sets the job array itself, from --shards and --throttle",
          "wrap", "submit writes the script itself",
          "parsable", "submit reads sbatch's answer itself",
          "test-only", "submit has --dry-run",
          "no-requeue", "tasks requeue themselves at the time limit");

  /** GPUs, and what concerns only the tasks' names, logs, start or end. */
  private static final Set<String> NOT_FOR_MERGE =
      Set.of(
          "gpus",
          "gpus-per-node",
          "gpus-per-socket",
          "gpus-per-task",
          "gpu-bind",
          "gpu-freq",
          "gres",
          "gres-flags",
          "cpus-per-gpu",
          "mem-per-gpu",
          "ntasks-per-gpu",
          "tres-per-task",
          "tres-bind",
          "exclusive",
          "job-name",
          "output",
          "error",
          "dependency",
          "kill-on-invalid-dep",
          "hold",
          "wait");

  private static final Set<String> KNOWN =
      Stream.of(
              RESERVED.keySet(),
              NOT_FOR_MERGE,
              Set.of("mem", "mem-per-cpu", "cpus-per-task", "time", "clusters"))
          .flatMap(Set::stream)
          .collect(Collectors.toSet());

  private static final Map<Character, String> LETTERS =
      Map.ofEntries(
          Map.entry('a', "array"),
          Map.entry('c', "cpus-per-task"),
          Map.entry('d', "dependency"),
          Map.entry('e', "error"),
          Map.entry('G', "gpus"),
          Map.entry('H', "hold"),
          Map.entry('J', "job-name"),
          Map.entry('M', "clusters"),
          Map.entry('o', "output"),
          Map.entry('t', "time"),
          Map.entry('W', "wait"));

  /** The letters that take no value, so that another may follow in the same word. */
  private static final Pattern JOINED = Pattern.compile("-[HOQsvW].+");

  private static final Pattern SIZE = Pattern.compile("(\\d{1,12})([KMGT]?)B?");
  private static final Pattern TIME =
      Pattern.compile("(?:(\\d{1,6})-)?(\\d{1,9})(?::(\\d{1,9}))?(?::(\\d{1,9}))?");

  private static final long USUAL_NOTICE_SECONDS = 120;

  /** An option's word, and the next if that holds its value. */
  private record Option(List<String> words) {
    /** The full name, where it is a known one. Sbatch takes any unambiguous abbreviation. */
    String name() {
      String word = words.getFirst();
      if (!word.startsWith("--")) {
        return LETTERS.getOrDefault(word.charAt(1), word);
      }
      String typed = word.substring(2).split("=", 2)[0];
      List<String> longer = KNOWN.stream().filter(name -> name.startsWith(typed)).toList();
      return longer.size() == 1 ? longer.getFirst() : typed;
    }

    String value() {
      return words.size() > 1
          ? words.getLast()
          : words.getFirst().replaceFirst("^(--[^=]*=?|-.)", "");
    }
  }

  static SbatchOptions parse(List<String> words) {
    List<Option> options = new ArrayList<>();
    for (int k = 0; k < words.size(); k++) {
      String word = words.get(k);
      if (!word.matches("(?s)--?[^-].*")) {
        throw new BadInputException(
            "'" + word + "' is no sbatch option; the command goes after --");
      }
      for (; JOINED.matcher(word).matches(); word = "-" + word.substring(2)) {
        options.add(new Option(List.of(word.substring(0, 2))));
      }
      boolean valueFollows =
          word.matches("--[^=]+|-.") && k + 1 < words.size() && !words.get(k + 1).startsWith("-");
      options.add(new Option(valueFollows ? List.of(word, words.get(++k)) : List.of(word)));
    }
    options.forEach(SbatchOptions::check);
    return new SbatchOptions(options);
  }

  List<String> words() {
    return options.stream().flatMap(option -> option.words().stream()).toList();
  }

  /** Each option's words. */
  List<List<String>> groups() {
    return options.stream().map(Option::words).toList();
  }

  /** These and then the others, which sbatch lets win. */
  SbatchOptions and(SbatchOptions others) {
    return new SbatchOptions(Stream.concat(options.stream(), others.options.stream()).toList());
  }

  /** Without the options that hold for one submission only. */
  SbatchOptions lasting() {
    return without(Set.of("dependency", "hold"));
  }

  /** On the cluster that sbatch chose, if it named one: job numbers mean nothing on another. */
  SbatchOptions on(String cluster) {
    return cluster.isEmpty()
        ? this
        : without(Set.of("clusters")).and(parse(List.of("--clusters=" + cluster)));
  }

  /** Those that apply to the part. */
  SbatchOptions of(Part part) {
    List<String> memory = value("mem-per-gpu").map(size -> "--mem=" + size).stream().toList();
    return part == Part.MERGE ? without(NOT_FOR_MERGE).and(parse(memory)) : this;
  }

  /** The memory of a task, unless the cluster decides it. */
  OptionalDouble bytes() {
    String cpus = value("cpus-per-task").filter(text -> text.matches("\\d+")).orElse("1");
    double byCpus = Double.parseDouble(cpus) * bytes(value("mem-per-cpu").orElse(""));
    double bytes = value("mem").map(SbatchOptions::bytes).orElse(byCpus);
    return bytes > 0 ? OptionalDouble.of(bytes) : OptionalDouble.empty();
  }

  /** Asks for a signal that leaves time to save, but leaves most of a short limit for work. */
  String signal() {
    long limit = value("time").map(SbatchOptions::seconds).orElse(0L);
    long notice = limit == 0 ? USUAL_NOTICE_SECONDS : Math.clamp(limit / 4, 15, 300);
    return "--signal=B:USR1@" + notice;
  }

  private Optional<String> value(String name) {
    return options.reversed().stream()
        .filter(option -> option.name().equals(name))
        .map(Option::value)
        .findFirst();
  }

  private SbatchOptions without(Set<String> names) {
    return new SbatchOptions(
        options.stream().filter(option -> !names.contains(option.name())).toList());
  }

  private static void check(Option option) {
    String typed = String.join(" ", option.words());
    String reason = RESERVED.get(option.name());
    if (reason != null) {
      throw new BadInputException(reason + "; leave out " + typed);
    }
    if (typed.contains("\n") || typed.contains("\r")) {
      String line = typed.lines().findFirst().orElse("");
      throw new BadInputException(line + ": a job script cannot hold an option with a line break");
    }
    if (option.name().equals("signal") && !option.value().matches("B:(SIG)?USR1(@\\d+)?")) {
      throw new BadInputException(
          typed + ": tasks save and requeue on --signal=B:USR1@SECONDS, and on no other");
    }
  }

  /** Zero for what is no size, which sbatch will refuse. */
  private static double bytes(String size) {
    Matcher parts = SIZE.matcher(size.toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      return 0;
    }
    String unit = parts.group(2).isEmpty() ? "M" : parts.group(2);
    return Double.parseDouble(parts.group(1)) * Math.pow(1024, "KMGT".indexOf(unit) + 1);
  }

  /** Reads M, M:S, H:M:S, D-H, D-H:M and D-H:M:S; zero for anything else, such as UNLIMITED. */
  private static long seconds(String time) {
    Matcher parts = TIME.matcher(time);
    if (!parts.matches()) {
      return 0;
    }
    long seconds = parts.group(1) == null ? 0 : 86_400 * Long.parseLong(parts.group(1));
    long unit = parts.group(1) != null || parts.group(4) != null ? 3600 : 60;
    for (int group = 2; group <= 4 && parts.group(group) != null; group++, unit /= 60) {
      seconds += unit * Long.parseLong(parts.group(group));
    }
    return seconds;
  }
}

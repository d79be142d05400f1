package gridlock.cli.experiments;

import gridlock.BadInputException;
import gridlock.cli.options.GraphName;
import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.StartName;
import gridlock.cli.options.Syntax;
import gridlock.cli.outcome.Invocation;
import gridlock.internal.store.CheckpointFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Rebuilds the command that a checkpoint stores. */
public final class StoredCommand {
  @Option(
      names = "--graph",
      order = 1,
      paramLabel = "FILE",
      description = "Where the graph file is now, if it has moved.")
  List<GraphName> graphs = new ArrayList<>();

  @Option(
      names = "--node-params",
      order = 2,
      paramLabel = "FILE",
      description = "Where the parameter file is now, if it has moved.")
  @Nullable Path nodeParams;

  @Option(
      names = "--start",
      order = 3,
      paramLabel = "FILE",
      description = "Where the file of first queues is now, if it has moved.")
  @Nullable StartName start;

  @Option(
      names = "--columns",
      order = 4,
      paramLabel = "FROM,TO[,WEIGHT]",
      description = "The graph file's columns, if they are in doubt.")
  @Nullable String columns;

  /**
   * The stored command with the options that {@code given} holds in place of its own.
   *
   * @param dropped stored options that no longer apply
   */
  static ExperimentCommand parse(CheckpointFile file, CommandSpec given, List<String> dropped) {
    List<String> stored = file.header().command();
    if (stored.isEmpty()) {
      throw new BadInputException(
          file.path()
              + " was written by a Java program; go on with Checkpoints.resume or Checkpoints.merge there");
    }
    List<String> changes =
        Invocation.without(new Invocation(given).words(), List.of("--partial")).stream()
            .filter(word -> word.startsWith("--"))
            .toList();
    return parse(
        replaced(Invocation.without(stored, dropped), changes),
        file.path() + " holds a command that this version cannot run");
  }

  /** The stored options that give way when either of them is given anew. */
  static List<String> replacedHardware(CommandSpec given, HardwareOptions hardware) {
    boolean other =
        given.commandLine().getParseResult().hasMatchedOption("--backend")
            || !hardware.devices().isEmpty();
    return other ? List.of("--backend", "--device") : List.of();
  }

  /** The stored command, with the places to which its files have moved. */
  List<String> relocated(CheckpointFile file) {
    List<String> changes = new ArrayList<>();
    graphs.forEach(graph -> changes.add("--graph=" + graph.absolute()));
    if (nodeParams != null) {
      changes.add("--node-params=" + nodeParams.toAbsolutePath());
    }
    if (columns != null) {
      changes.add("--columns=" + columns);
    }
    if (start != null) {
      changes.add("--start=" + start);
    }
    return replaced(file.header().command(), changes);
  }

  private static List<String> replaced(List<String> words, List<String> changes) {
    List<String> options = changes.stream().map(word -> word.split("=", 2)[0]).toList();
    return Stream.concat(Invocation.without(words, options).stream(), changes.stream()).toList();
  }

  /** The experiment that the words spell. */
  public static ExperimentCommand parse(List<String> words, String otherwise) {
    ExperimentCommand command =
        switch (words.isEmpty() ? "" : words.getFirst()) {
          case "run" -> new RunCommand();
          case "sweep" -> new SweepCommand();
          case "escape" -> new EscapeCommand();
          case "critical" -> new CriticalCommand();
          default -> throw new BadInputException(otherwise);
        };
    CommandLine line =
        new CommandLine(CommandSpec.create().name("gridlock"))
            .addSubcommand(words.getFirst(), command);
    Syntax.apply(line).parseArgs(words.toArray(String[]::new));
    return command;
  }
}

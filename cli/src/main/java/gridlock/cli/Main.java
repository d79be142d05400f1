package gridlock.cli;

import gridlock.BadInputException;
import gridlock.cli.options.GraphName;
import gridlock.cli.options.Threshold;
import gridlock.cli.options.Values;
import gridlock.internal.kernels.DeviceException;
import gridlock.internal.kernels.QueueOverflowException;
import gridlock.theory.NotConvergedException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;

/**
 * Reads the command line, runs the command, and turns what goes wrong into a message and a status.
 */
@Command(
    name = "gridlock",
    description = "Simulates congestion on networks for thousands of replicas in lock-step.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExample:",
      "  gridlock run --graph lattice:L=32 --p 0.12 --eta 0.9",
      "%nEach command has its own --help."
    })
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  /** As a shell reports Ctrl-C. After a signal, the JVM's own status takes its place. */
  static final int STOPPED = 130;

  @Option(
      names = {"-h", "--help"},
      order = 99,
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    Terminal terminal = Terminal.system();
    VectorModule.load(terminal::warn);
    int status;
    try {
      status = run(terminal, args);
    } finally {
      terminal.release();
    }
    System.exit(status);
  }

  static int run(Terminal terminal, String... args) {
    CommandLine line = parser(terminal, args.length == 0 ? "" : args[0]);
    try {
      ParseResult parsed = line.parseArgs(args);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      CommandLine last = parsed.asCommandLineList().getLast();
      if (last.getCommand() instanceof Action action) {
        return action.run(terminal);
      }
      last.usage(terminal.err());
      return BAD_INPUT;
    } catch (ParameterException e) {
      terminal.error(String.valueOf(e.getMessage()));
      CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.err());
      terminal.note("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
      return BAD_INPUT;
    } catch (BadInputException | InvalidPathException e) {
      terminal.error(String.valueOf(e.getMessage()));
      return BAD_INPUT;
    } catch (NotConvergedException
        | QueueOverflowException
        | DeviceException
        | UncheckedIOException e) {
      terminal.error(String.valueOf(e.getMessage()));
      return FAILED;
    } catch (OutOfMemoryError e) {
      terminal.error(
          "out of memory; make the job smaller, lower --threads, or set GRIDLOCK_JAVA_OPTS=-Xmx<size>");
      return FAILED;
    } finally {
      terminal.endProgress();
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  /** Reflection is slow, so a command that is named is the only one loaded. */
  static CommandLine parser(Terminal terminal, String name) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("run", RunCommand::new);
    commands.put("sweep", SweepCommand::new);
    commands.put("escape", EscapeCommand::new);
    commands.put("theory", TheoryCommand::new);
    commands.put("validate", ValidateCommand::new);
    commands.put("reproduce", ReproduceCommand::new);
    commands.put("bench", BenchCommand::new);
    commands.put("devices", DevicesCommand::new);
    commands.put("graph", GraphCommand::new);
    commands.put("resume", ResumeCommand::new);
    commands.put("merge", MergeCommand::new);
    commands.put("submit", SubmitCommand::new);
    commands.put("completion", CompletionCommand::new);
    CommandLine line = new CommandLine(new Main());
    commands.forEach(
        (key, command) -> {
          if (key.equals(name) || !commands.containsKey(name)) {
            CommandLine sub = new CommandLine(command.get());
            sub.setUnmatchedOptionsArePositionalParams(key.equals("submit"));
            sub.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
            line.addSubcommand(key, sub);
          }
        });
    line.getCommandSpec().version("gridlock " + Resources.version());

    return converting(line)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setOut(terminal.out())
        .setErr(terminal.err());
  }

  private static CommandLine converting(CommandLine line) {
    ITypeConverter<Integer> ints =
        text -> (int) Values.whole(text, Integer.MIN_VALUE, Integer.MAX_VALUE);
    ITypeConverter<Double> doubles = text -> Values.decimal(text).doubleValue();
    return line.registerConverter(int.class, ints)
        .registerConverter(Integer.class, ints)
        .registerConverter(double.class, doubles)
        .registerConverter(Double.class, doubles)
        .registerConverter(Long.class, text -> Values.whole(text, Long.MIN_VALUE, Long.MAX_VALUE))
        .registerConverter(Values.class, Values::parse)
        .registerConverter(Threshold.class, Threshold::parse)
        .registerConverter(GraphName.class, GraphName::new)
        .registerConverter(Charset.class, Main::charset);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException("'" + name + "' is no known encoding");
    }
  }
}

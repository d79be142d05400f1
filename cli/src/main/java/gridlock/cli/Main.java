package gridlock.cli;

import gridlock.BadInputException;
import gridlock.cli.commands.BenchCommand;
import gridlock.cli.commands.DevicesCommand;
import gridlock.cli.commands.GraphCommand;
import gridlock.cli.commands.ReproduceCommand;
import gridlock.cli.commands.TheoryCommand;
import gridlock.cli.commands.ValidateCommand;
import gridlock.cli.experiments.Experiments;
import gridlock.cli.experiments.ExtendCommand;
import gridlock.cli.experiments.MergeCommand;
import gridlock.cli.options.Syntax;
import gridlock.cli.output.Resources;
import gridlock.cli.resume.ResumeCommand;
import gridlock.cli.slurm.ResubmitCommand;
import gridlock.cli.slurm.StatusCommand;
import gridlock.cli.slurm.SubmitCommand;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.ExitStatus;
import gridlock.cli.terminal.Terminal;
import gridlock.internal.kernels.QueueOverflowException;
import gridlock.internal.kernels.device.DeviceException;
import gridlock.theory.NotConvergedException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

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
    int status = execute(terminal, args);
    if (terminal.out().checkError()) {
      terminal.error("cannot write to standard output");
      return status == 0 ? ExitStatus.FAILED : status;
    }
    return status;
  }

  private static int execute(Terminal terminal, String... args) {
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
      last.usage(line.getErr());
      return ExitStatus.BAD_INPUT;
    } catch (ParameterException e) {
      terminal.error(String.valueOf(e.getMessage()));
      CommandLine.UnmatchedArgumentException.printSuggestions(e, line.getErr());
      terminal.note("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
      return ExitStatus.BAD_INPUT;
    } catch (BadInputException | InvalidPathException e) {
      terminal.error(String.valueOf(e.getMessage()));
      return ExitStatus.BAD_INPUT;
    } catch (NotConvergedException
        | QueueOverflowException
        | DeviceException
        | UncheckedIOException e) {
      terminal.error(String.valueOf(e.getMessage()));
      return ExitStatus.FAILED;
    } catch (OutOfMemoryError e) {
      terminal.error(
          "out of memory; make the job smaller, lower --threads, or set GRIDLOCK_JAVA_OPTS=-Xmx<size>");
      return ExitStatus.FAILED;
    } finally {
      terminal.endProgress();
      terminal.out().flush();
      line.getErr().flush();
    }
  }

  /** Reflection is slow, so a command that is named is the only one loaded. */
  static CommandLine parser(Terminal terminal, String name) {
    Map<String, Supplier<?>> commands = new LinkedHashMap<>(Experiments.all());
    commands.put("theory", TheoryCommand::new);
    commands.put("validate", ValidateCommand::new);
    commands.put("reproduce", ReproduceCommand::new);
    commands.put("bench", BenchCommand::new);
    commands.put("devices", DevicesCommand::new);
    commands.put("graph", GraphCommand::new);
    commands.put("resume", () -> new ResumeCommand(commands));
    commands.put("extend", ExtendCommand::new);
    commands.put("merge", MergeCommand::new);
    commands.put("submit", SubmitCommand::new);
    commands.put("resubmit", ResubmitCommand::new);
    commands.put("status", StatusCommand::new);
    commands.put("completion", CompletionCommand::new);
    CommandLine line = new CommandLine(new Main());
    commands.forEach(
        (key, command) -> {
          if (key.equals(name) || !commands.containsKey(name)) {
            CommandLine sub = new CommandLine(command.get());
            sub.setUnmatchedOptionsArePositionalParams(
                key.equals("submit") || key.equals("resubmit"));
            sub.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
            line.addSubcommand(key, sub);
          }
        });
    line.getCommandSpec().version("gridlock " + Resources.version());

    return terminal.attach(Syntax.apply(line).setUsageHelpWidth(100));
  }
}

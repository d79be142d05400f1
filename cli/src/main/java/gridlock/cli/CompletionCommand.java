package gridlock.cli;

import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code gridlock completion}. */
@Command(
    description = "Print the completion script for bash and zsh.",
    footer = {"%nExample:", "  source <(gridlock completion)"})
final class CompletionCommand implements Action {
  @Override
  public int run(Terminal terminal) {
    terminal.out().print(AutoComplete.bash("gridlock", Main.parser(terminal, "")));
    return 0;
  }
}

package gridlock.cli.terminal;

/** A command whose options have been read. */
public interface Action {
  /** Returns the exit status. */
  int run(Terminal terminal);
}

package gridlock.cli;

/** A command whose options have been read. */
interface Action {
  /** Returns the exit status. */
  int run(Terminal terminal);
}

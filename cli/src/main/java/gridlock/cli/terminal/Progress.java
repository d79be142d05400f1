package gridlock.cli.terminal;

/** Shows how far a job has come. */
sealed interface Progress permits ProgressLine, ProgressLog {
  void show(double fraction);

  /** Makes way for other text. */
  void end();
}

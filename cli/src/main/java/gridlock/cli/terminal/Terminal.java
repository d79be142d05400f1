package gridlock.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.experiment.Monitor;
import gridlock.graph.Graph;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import picocli.CommandLine;

/**
 * The user's side of a command: results on standard output, all else on standard error, and
 * signals. Text passes through an {@link EscapingWriter}.
 */
public final class Terminal implements Monitor {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean outIsTerminal;
  private final Progress progress;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final CountDownLatch released = new CountDownLatch(1);

  /** False for a terminal inside another program, whose signals are not Gridlock's to handle. */
  private final boolean ownsProcess;

  private volatile boolean guarded;
  private volatile boolean signalled;

  public Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this(out, err, interactive, interactive, false);
  }

  private Terminal(
      PrintWriter out,
      PrintWriter err,
      boolean outIsTerminal,
      boolean errIsTerminal,
      boolean ownsProcess) {
    this.outIsTerminal = outIsTerminal;
    this.out = out;
    this.err = err;
    this.ownsProcess = ownsProcess;
    progress =
        errIsTerminal
            ? new ProgressLine(err, ownsProcess ? new TerminalWidth() : () -> TerminalWidth.USUAL)
            : new ProgressLog(err, InstantSource.system());
  }

  /** Java cannot tell whether one stream alone is a terminal, so the launcher says. */
  public static Terminal system() {
    Terminal terminal =
        new Terminal(
            writer(StandardOutput.take()),
            writer(new FileOutputStream(FileDescriptor.err)),
            Boolean.getBoolean("gridlock.stdout.terminal"),
            Boolean.getBoolean("gridlock.terminal"),
            true);
    Runtime.getRuntime().addShutdownHook(new Thread(terminal::awaitRelease));
    return terminal;
  }

  public PrintWriter out() {
    return new EscapingWriter(out);
  }

  /** Standard output for the text of a file, which is escaped only where it goes to a terminal. */
  public PrintWriter data() {
    return outIsTerminal ? out() : out;
  }

  /** Lets the parser print its help, which holds no text of the user's, in colour. */
  public CommandLine attach(CommandLine parser) {
    return parser.setOut(out).setErr(err);
  }

  @Override
  public void note(String message) {
    endProgress();
    err.println(EscapingWriter.escape(message));
    err.flush();
  }

  public void error(String message) {
    note("gridlock: " + message);
  }

  /** Each warning is shown once. */
  @Override
  public void warn(String message) {
    if (warnings.add(message)) {
      note("warning: " + message);
    }
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** One line on the graph, with what reading it left out. */
  public void describe(Graph graph) {
    String remarks =
        graph.remarks().stream().map(remark -> "; " + remark).collect(Collectors.joining());
    note(graph + ": " + graph.nodes() + " nodes, " + graph.edges() + " edges" + remarks);
  }

  @Override
  public void progress(double fraction) {
    progress.show(fraction);
  }

  public void endProgress() {
    progress.end();
  }

  /**
   * From now on, Ctrl-C, SIGTERM and SIGUSR1 ask the job to stop, and wait for {@link #release}.
   */
  public void guard() {
    guarded = true;
    if (ownsProcess) {
      // The JVM does just this for the other two.
      Signals.handle("USR1", number -> System.exit(ExitStatus.SIGNALLED + number));
    }
  }

  @Override
  public boolean shouldStop() {
    return signalled;
  }

  public void release() {
    released.countDown();
  }

  private void awaitRelease() {
    signalled = true;
    try {
      if (guarded) {
        released.await();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)));
  }
}

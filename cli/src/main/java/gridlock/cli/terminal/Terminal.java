package gridlock.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import gridlock.experiment.Monitor;
import gridlock.experiment.StoppedException;
import gridlock.graph.Graph;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.InstantSource;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine;

/**
 * The user's side of a command: results on standard output, all else on standard error, and
 * signals. Text passes through an {@link EscapingWriter}.
 */
public final class Terminal implements Monitor {
  private static final long LOOK_MILLIS = 100;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean outIsTerminal;
  private final Progress progress;
  private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());
  private final Semaphore released = new Semaphore(0);

  /** False for a terminal inside another program, whose signals are not Gridlock's to handle. */
  private final boolean ownsProcess;

  private volatile boolean guarded;
  private BooleanSupplier stopRequest = () -> false;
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

  /** For a terminal inside another program, takes the place of a signal. */
  public void stopWhen(BooleanSupplier condition) {
    stopRequest = condition;
  }

  @Override
  public boolean shouldStop() {
    if (stopRequest.getAsBoolean()) {
      signalled = true;
    }
    return signalled;
  }

  public void requireNoStop() {
    if (shouldStop()) {
      throw new StoppedException();
    }
  }

  /**
   * Runs work that has nothing to save and does not look for a stop. A stop leaves it behind, on a
   * thread that ends with the process.
   */
  public <T> T unlessStopped(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread.ofPlatform().daemon().start(task);
    while (true) {
      try {
        return task.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException _) {
        requireNoStop();
      } catch (InterruptedException _) {
        Thread.currentThread().interrupt();
        throw new StoppedException();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) requireNonNull(e.getCause());
      }
    }
  }

  public void release() {
    released.release();
  }

  private void awaitRelease() {
    signalled = true;
    if (guarded) {
      released.acquireUninterruptibly();
    }
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)));
  }
}

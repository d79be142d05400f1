package gridlock.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.experiment.Monitor;
import gridlock.graph.Graph;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * The user's side of a command: results on standard output, all else on standard error, and
 * signals.
 */
public final class Terminal implements Monitor {
  private static final int TICKS = 1000;
  private static final int BAR_WIDTH = 78;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean interactive;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final CountDownLatch released = new CountDownLatch(1);
  private volatile boolean guarded;
  private volatile boolean signalled;
  private @Nullable ProgressBar bar;

  public Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
    this.out = out;
    this.err = err;
    this.interactive = interactive;
  }

  /** Java cannot tell whether standard error alone is a terminal, so the launcher says. */
  public static Terminal system() {
    Terminal terminal =
        new Terminal(
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            Boolean.getBoolean("gridlock.terminal"));
    Runtime.getRuntime().addShutdownHook(new Thread(terminal::awaitRelease));
    return terminal;
  }

  public PrintWriter out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  public void note(String message) {
    endProgress();
    err.println(message);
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
    if (!interactive) {
      return;
    }
    long done = (long) (fraction * TICKS);
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(TICKS)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(250)
              .continuousUpdate()
              .setConsumer(
                  new DelegatingProgressBarConsumer(
                      text ->
                          draw(
                              text.replaceFirst(" *\\d+/" + TICKS, "")
                                  .replace(" / ", " so far, ")
                                  .replace(")", " left)")),
                      BAR_WIDTH - 6))
              .build();
    }
    bar.stepTo(done);
  }

  public void endProgress() {
    if (bar != null) {
      bar.close();
      bar = null;
      draw("");
    }
  }

  /** From now on, Ctrl-C and SIGTERM ask the job to stop, and wait for {@link #release}. */
  public void guard() {
    guarded = true;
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

  private void draw(String text) {
    err.print("\r\33[K" + text);
    err.flush();
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
  }
}

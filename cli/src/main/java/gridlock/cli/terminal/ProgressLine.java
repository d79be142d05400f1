package gridlock.cli.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.IntSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that is redrawn on one line of a terminal. */
final class ProgressLine implements Progress {
  private static final int TICKS = 1000;

  /** What the library draws, which {@link #fit} lengthens by up to 6. */
  private static final int BAR_WIDTH = 72;

  private final PrintWriter err;
  private final IntSupplier columns;
  private @Nullable ProgressBar bar;

  ProgressLine(PrintWriter err, IntSupplier columns) {
    this.err = err;
    this.columns = columns;
  }

  @Override
  public void show(double fraction) {
    long done = (long) (fraction * TICKS);
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(TICKS)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(250)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(text -> draw(fit(text)), BAR_WIDTH))
              .build();
    }
    bar.stepTo(done);
  }

  @Override
  public void end() {
    if (bar != null) {
      bar.close();
      bar = null;
      draw("");
    }
  }

  /** A line that wraps cannot be redrawn, so a narrow terminal gets the numbers alone. */
  private String fit(String drawn) {
    String text = drawn.replaceFirst(" *\\d+/" + TICKS, "");
    text = text.replace(" / ", " so far, ").replace(")", " left)");
    int room = columns.getAsInt() - 1;
    if (text.length() > room) {
      text = text.replaceFirst(" *\\[.*]", "").strip();
    }
    if (text.length() > room) {
      text = text.replaceFirst("\\(.* so far, ", "(");
    }
    return text.substring(0, Math.min(room, text.length()));
  }

  private void draw(String text) {
    err.print("\r\33[K" + text);
    err.flush();
  }
}

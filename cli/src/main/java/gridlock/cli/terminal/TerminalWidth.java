package gridlock.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntSupplier;

/** The columns of this process's terminal, read at first use and after each resize. */
final class TerminalWidth implements IntSupplier {
  static final int USUAL = 80;

  private final AtomicBoolean resized = new AtomicBoolean();
  private int columns;

  @Override
  public synchronized int getAsInt() {
    if (columns == 0) {
      Signals.handle("WINCH", _ -> resized.set(true));
    }
    if (resized.getAndSet(false) || columns == 0) {
      columns = read();
    }
    return columns;
  }

  private static int read() {
    try {
      Process stty = new ProcessBuilder("stty", "size").redirectInput(new File("/dev/tty")).start();
      String size = new String(stty.getInputStream().readAllBytes(), UTF_8).strip();
      return size.matches("\\d+ [1-9]\\d{0,4}")
          ? Integer.parseInt(size.replaceFirst(".* ", ""))
          : USUAL;
    } catch (IOException _) {
      return USUAL;
    }
  }
}

package gridlock.cli.options;

import gridlock.BadInputException;
import gridlock.experiment.Start;
import java.nio.file.Files;
import java.nio.file.Path;

/** What {@code --start} takes: free, jammed, or a file. */
public record StartName(String text) {
  public Start read() {
    return switch (text) {
      case "free" -> Start.free();
      case "jammed" -> Start.jammed();
      default -> {
        if (!Files.exists(Path.of(text))) {
          throw new BadInputException(
              "--start is free, jammed or a file, and there is no file '" + text + "'");
        }
        yield Start.read(Path.of(text));
      }
    };
  }

  /** A spelling that holds in any working directory. */
  @Override
  public String toString() {
    return text.matches("free|jammed") ? text : Path.of(text).toAbsolutePath().toString();
  }
}

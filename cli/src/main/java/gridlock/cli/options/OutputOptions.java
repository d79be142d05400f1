package gridlock.cli.options;

import gridlock.BadInputException;
import gridlock.cli.output.Folder;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where results go. */
public final class OutputOptions {
  public static final String JSON_HELP =
      "Print summary.json, and nothing else, on standard output.";

  @Option(
      names = "--out",
      order = 70,
      paramLabel = "DIR",
      description = "The folder for the result files.")
  @Omitted
  private @Nullable Path out;

  @Option(names = "--json", order = 71, description = JSON_HELP)
  @Omitted
  private boolean json;

  private @Nullable Folder chosen;

  /** Gives a stored command, which has neither option, those of the command that runs it. */
  public void redirect(Path folder, boolean asJson) {
    chosen = new Folder(folder);
    json = asJson;
  }

  /** The folder, if one was given. */
  public Optional<Folder> given() {
    if (out != null && out.toString().isEmpty()) {
      throw new BadInputException("--out is empty; name a folder");
    }
    return Optional.ofNullable(out).map(Folder::new);
  }

  /** By default, a new folder under results/. */
  public Folder folder(String command) {
    if (chosen == null) {
      chosen = given().orElseGet(() -> Folder.named(command));
    }
    return chosen;
  }

  public boolean json() {
    return json;
  }
}

package gridlock.cli.resume;

import gridlock.BadInputException;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.options.Syntax;
import gridlock.internal.store.CheckpointFile;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Turns the words that a checkpoint stores into a command of type T, from these by name. */
public record StoredCommand<T extends ResumableCommand>(
    Class<T> type, Map<String, ? extends Supplier<?>> commands) {
  public T read(CheckpointFile file, MovedFiles moved) {
    List<String> words = file.header().command();
    if (words.isEmpty()) {
      throw new BadInputException(
          file.path()
              + " was written by a Java program; go on with Checkpoints.resume or Checkpoints.merge there");
    }
    T command = parse(words, file.path() + " holds a command that this version cannot run");
    command.relocate(moved);
    moved.requireAllTaken();
    return command;
  }

  /** Refuses words that name no such command with the message {@code otherwise}. */
  public T parse(List<String> words, String otherwise) {
    Supplier<?> named = words.isEmpty() ? null : commands.get(words.getFirst());
    Object command = named == null ? null : named.get();
    if (!type.isInstance(command)) {
      throw new BadInputException(otherwise);
    }
    CommandLine line =
        new CommandLine(CommandSpec.create().name("gridlock"))
            .addSubcommand(words.getFirst(), command);
    Syntax.apply(line).parseArgs(words.toArray(String[]::new));
    return type.cast(command);
  }
}

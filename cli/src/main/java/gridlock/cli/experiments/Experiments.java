package gridlock.cli.experiments;

import gridlock.cli.resume.StoredCommand;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The one list of the experiments. An instance gives their names, for help and messages. */
public final class Experiments implements Iterable<String> {
  /** By name, in the order of the help. */
  public static Map<String, Supplier<ExperimentCommand>> all() {
    Map<String, Supplier<ExperimentCommand>> all = new LinkedHashMap<>();
    all.put("run", RunCommand::new);
    all.put("sweep", SweepCommand::new);
    all.put("escape", EscapeCommand::new);
    all.put("critical", CriticalCommand::new);
    return all;
  }

  public static StoredCommand<ExperimentCommand> stored() {
    return new StoredCommand<>(ExperimentCommand.class, all());
  }

  @Override
  public Iterator<String> iterator() {
    return all().keySet().iterator();
  }
}

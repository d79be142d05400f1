package gridlock.cli.options;

import gridlock.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Where the files of a stored command are now. The command takes those that it reads: each method
 * gets the stored value, and returns the one to use.
 */
public final class MovedFiles {
  @Option(
      names = "--graph",
      order = 1,
      paramLabel = "FILE",
      description = "Where the graph file is now, if it has moved.")
  private List<GraphName> graphs = new ArrayList<>();

  @Option(
      names = "--node-params",
      order = 2,
      paramLabel = "FILE",
      description = "Where the parameter file is now, if it has moved.")
  private @Nullable Path nodeParams;

  @Option(
      names = "--start",
      order = 3,
      paramLabel = "FILE",
      description = "Where the file of first queues is now, if it has moved.")
  private @Nullable StartName start;

  @Option(
      names = "--columns",
      order = 4,
      paramLabel = "FROM,TO[,WEIGHT]",
      description = "The graph file's columns, if they are in doubt.")
  private @Nullable String columns;

  public List<GraphName> takeGraphs(List<GraphName> stored) {
    List<GraphName> taken = graphs.isEmpty() ? stored : graphs;
    graphs = List.of();
    return taken;
  }

  public GraphName takeGraph(GraphName stored) {
    if (graphs.size() > 1) {
      throw new BadInputException("--graph is given twice, and the stored command reads one graph");
    }
    return takeGraphs(List.of(stored)).getFirst();
  }

  public @Nullable StartName takeStart(@Nullable StartName stored) {
    StartName taken = start == null ? stored : start;
    start = null;
    return taken;
  }

  @Nullable Path takeNodeParams(@Nullable Path stored) {
    Path taken = nodeParams == null ? stored : nodeParams;
    nodeParams = null;
    return taken;
  }

  @Nullable String takeColumns(@Nullable String stored) {
    String taken = columns == null ? stored : columns;
    columns = null;
    return taken;
  }

  /** Takes all that {@code given} holds, in place of its own. */
  public void takeAll(MovedFiles given) {
    graphs = given.takeGraphs(graphs);
    nodeParams = given.takeNodeParams(nodeParams);
    start = given.takeStart(start);
    columns = given.takeColumns(columns);
  }

  public void requireAllTaken() {
    refuse(!graphs.isEmpty(), "--graph");
    refuse(nodeParams != null, "--node-params");
    refuse(start != null, "--start");
    refuse(columns != null, "--columns");
  }

  private static void refuse(boolean left, String option) {
    if (left) {
      throw new BadInputException("the stored command reads no such file; leave out " + option);
    }
  }
}

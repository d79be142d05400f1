package gridlock.cli.commands;

import gridlock.BadInputException;
import gridlock.cli.figures.Figure;
import gridlock.cli.figures.FigureSettings;
import gridlock.cli.options.GraphName;
import gridlock.cli.options.HardwareOptions;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.options.ReadingOptions;
import gridlock.cli.options.SeedOption;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Columns;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Json;
import gridlock.cli.output.Table;
import gridlock.cli.report.Plot;
import gridlock.cli.report.Report;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.Terminal;
import gridlock.graph.Graph;
import gridlock.internal.store.FolderLock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridlock reproduce}. */
@Command(
    description = "Redraw the paper's figures, with error bars.",
    footer = {
      "%nExamples:",
      "  gridlock reproduce --out results/paper",
      "  gridlock reproduce routers fluctuations --graph routers.edges.gz --full"
    })
public final class ReproduceCommand implements Action {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FIGURE",
      completionCandidates = Figure.Names.class,
      description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
  List<String> names = new ArrayList<>();

  @Option(names = "--full", order = 0, description = "Use the paper's sizes, and longer runs.")
  boolean full;

  @Option(
      names = "--graph",
      order = 1,
      paramLabel = "FILE",
      description = "The router map, for routers and fluctuations.")
  @Nullable GraphName routers;

  @Mixin ReadingOptions reading;
  @Mixin SeedOption seed;
  @Mixin HardwareOptions hardware;
  @Mixin OutputOptions output;

  @Override
  public int run(Terminal terminal) {
    List<Figure> figures =
        new ArrayList<>(
            names.isEmpty()
                ? List.of(Figure.values())
                : names.stream().distinct().map(Figure::named).toList());
    if (routers == null && figures.removeIf(Figure::needsRouters)) {
      if (!names.isEmpty()) {
        throw new BadInputException(
            "routers and fluctuations need a router map; give --graph FILE");
      }
      terminal.warn(
          "routers and fluctuations are left out; they need a router map as --graph FILE");
    }
    Folder folder = output.folder("reproduce");
    folder.requireNoResults(false);
    Optional<Graph> map =
        Optional.ofNullable(routers).map(name -> seed.draw(reading.source(name), terminal::note));
    map.ifPresent(terminal::describe);
    FigureSettings settings =
        new FigureSettings(hardware.hardware(), seed.get(), full, map, terminal);
    FolderLock lock = folder.claim(false, terminal::warn);
    try (lock) {
      Report report =
          new Report(
              "The figures of De Martino, Dall'Asta, Bianconi and Marsili (arXiv:0906.3945)");
      report.paragraph(
          "Points and bands are simulations, with one standard error; lines are theory. "
              + (full
                  ? "Graphs have the paper's sizes."
                  : "Sizes are reduced; --full uses the paper's."));
      Map<String, Object> seconds = new LinkedHashMap<>();
      for (Figure figure : figures) {
        terminal.note("drawing " + figure + (seconds.isEmpty() ? ", seed " + seed.get() : ""));
        long start = System.nanoTime();
        List<Plot> plots = figure.draw(settings);
        Report.writeData(plots, folder);
        report.heading(figure.title()).plots(plots);
        seconds.put(figure.toString(), Math.rint((double) (System.nanoTime() - start) / 1e8) / 10);
      }
      Outcome outcome = new Outcome();
      outcome.summary.putAll(
          Json.object("figures", List.copyOf(seconds.keySet()), "timing", seconds));
      map.ifPresent(graph -> outcome.summary.put("graph", Columns.graph(graph)));
      outcome.printed.add(Table.of(seconds, "figure", "seconds"));
      outcome.page = Optional.of(() -> report.warnings(terminal.warnings()));
      outcome.deliver(terminal, new Invocation(spec), Optional.of(folder), output.json());
    }
    return 0;
  }
}

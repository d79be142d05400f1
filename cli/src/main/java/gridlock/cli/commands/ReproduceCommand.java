package gridlock.cli.commands;

import gridlock.BadInputException;
import gridlock.cli.figures.Figure;
import gridlock.cli.figures.FigureSettings;
import gridlock.cli.figures.FigureSteps;
import gridlock.cli.options.GraphName;
import gridlock.cli.options.MovedFiles;
import gridlock.cli.options.ReadingOptions;
import gridlock.cli.options.SeedOption;
import gridlock.cli.resume.Steps;
import gridlock.cli.resume.StepwiseCommand;
import gridlock.cli.terminal.Terminal;
import gridlock.experiment.Checkpoints;
import gridlock.graph.Graph;
import gridlock.internal.store.CheckpointFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gridlock reproduce}. */
@Command(
    description = "Redraw the paper's figures, with error bars.",
    footer = {
      "%nExamples:",
      "  gridlock reproduce --out results/paper",
      "  gridlock reproduce routers fluctuations --graph routers.edges.gz --full"
    })
public final class ReproduceCommand extends StepwiseCommand {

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

  @Override
  protected void relocate(MovedFiles moved) {
    if (routers != null) {
      routers = moved.takeGraph(routers);
      reading.relocate(moved);
    }
  }

  @Override
  protected Steps<?> prepare(Terminal terminal) {
    List<Figure> named = names.stream().distinct().map(Figure::named).toList();
    List<Figure> figures = new ArrayList<>(named.isEmpty() ? List.of(Figure.values()) : named);
    if (routers == null && figures.removeIf(Figure::needsRouters)) {
      if (!names.isEmpty()) {
        throw new BadInputException(
            "routers and fluctuations need a router map; give --graph FILE");
      }
      terminal.warn(
          "routers and fluctuations are left out; they need a router map as --graph FILE");
    }

    Optional<Graph> map =
        Optional.ofNullable(routers).map(name -> seed.draw(reading.source(name), terminal::note));
    map.ifPresent(terminal::describe);
    FigureSettings settings =
        new FigureSettings(hardware.hardware(), seed.get(), full, map, terminal, this::checkpoints);
    return new FigureSteps(figures, settings, folder(), terminal);
  }

  private Checkpoints checkpoints(String simulation) {
    Path folder = folder().path().resolve(CHECKPOINTS, simulation);
    return CheckpointFile.existsIn(folder)
        ? Checkpoints.resume(folder, checkpointEvery)
        : Checkpoints.create(folder, checkpointEvery);
  }
}

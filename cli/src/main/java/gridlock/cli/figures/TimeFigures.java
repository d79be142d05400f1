package gridlock.cli.figures;

import gridlock.cli.report.Plot;
import gridlock.cli.report.Plot.Style;
import gridlock.experiment.RunResult;
import gridlock.experiment.RunResult.Moment;
import gridlock.experiment.Simulation;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import java.util.List;

/** The figures that follow the particle number in time. */
final class TimeFigures {
  private TimeFigures() {}

  static List<Plot> phases(FigureSettings settings) {
    Graph graph = settings.draw(GraphSource.regular(1000, 4));
    Plot plot =
        new Plot(
                "time-series",
                "A regular graph with N = 1000, K = 4, μ = 0.2 and no rejection.",
                "time t",
                "particles")
            .logY();
    int colour = 0;
    for (double p : List.of(0.05, 0.25)) {
      RunResult run = settings.simulation(graph, FigureSettings.model(0).withP(p)).run(0, 1000);
      plot.add(
          Style.BAND,
          colour++,
          "p = " + p,
          run.series(),
          Moment::time,
          moment -> moment.density().times(graph.nodes()));
    }
    return List.of(plot);
  }

  static List<Plot> metastable(FigureSettings settings) {
    int side = settings.size(50, 100);
    int time = settings.size(30_000, 100_000);
    Graph graph = settings.draw(GraphSource.lattice(side));
    String lattice =
        " on the " + side + " × " + side + " lattice, with μ = 0.2, η = 0.9 and n* = 10.";
    Plot one =
        new Plot("metastable", "One replica at each p" + lattice, "time t", "density").logY();
    Plot mean =
        new Plot("metastable-mean", "The mean of 64 replicas" + lattice, "time t", "density")
            .logY();
    int colour = 0;
    for (double p : List.of(0.14, 0.15, 0.153)) {
      Simulation simulation = settings.simulation(graph, FigureSettings.model(0.9).withP(p));
      one.add(
          Style.LINE,
          colour,
          "p = " + p,
          simulation.withReplicas(1).run(0, time).series(),
          Moment::time,
          Moment::density);
      mean.add(
          Style.BAND,
          colour++,
          "p = " + p,
          simulation.withReplicas(64).run(0, time).series(),
          Moment::time,
          Moment::density);
    }
    return List.of(one, mean);
  }
}

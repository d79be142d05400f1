package gridlock.cli.figures;

import static gridlock.cli.figures.FigureSettings.model;

import gridlock.cli.report.Conditions;
import gridlock.cli.report.Plot;
import gridlock.cli.report.Plot.Style;
import gridlock.experiment.RunResult;
import gridlock.experiment.RunResult.Moment;
import gridlock.experiment.Simulation;
import gridlock.experiment.Sweep.Parameter;
import gridlock.graph.Graph;
import gridlock.graph.GraphSource;
import gridlock.model.Model;
import java.util.List;
import java.util.function.Function;

/** The figures that follow the particle number in time. */
final class TimeFigures {
  private TimeFigures() {}

  static List<Plot> phases(FigureSettings settings) {
    Graph graph = settings.draw(GraphSource.regular(1000, 4));
    Plot both =
        new Plot("time-series", "A regular graph with no rejection.", "time t", "particles");
    Plot free = new Plot("time-series-free", "Its free phase alone.", "time t", "particles");
    int colour = 0;
    for (double p : List.of(0.05, 0.25)) {
      Model model = model(0).withP(p);
      RunResult run = settings.simulate("phases-" + p, graph, model, all -> all.run(0, 1000));
      for (Plot plot : colour == 0 ? List.of(both, free) : List.of(both)) {
        plot.over(run.series(), Moment::time)
            .add(Style.BAND, colour, "p = " + p, at -> at.density().times(graph.nodes()));
        if (colour == 0) {
          plot.note(Conditions.of(graph, model, run, Parameter.P));
        }
      }
      colour++;
    }
    return List.of(both, free);
  }

  static List<Plot> metastable(FigureSettings settings) {
    int side = settings.size(50, 100);
    int time = settings.size(30_000, 60_000);
    Graph graph = settings.draw(GraphSource.lattice(side));
    Plot one = new Plot("metastable", "One replica at each p.", "time t", "density");
    Plot mean = new Plot("metastable-mean", "The mean of the replicas.", "time t", "density");
    int colour = 0;
    for (double p : List.of(0.14, 0.15, 0.153)) {
      Model model = model(0.9).withP(p);
      for (Plot plot : List.of(one, mean)) {
        Function<Simulation, RunResult> experiment =
            all -> (plot.equals(one) ? all.withReplicas(1) : all).run(0, time);
        RunResult run = settings.simulate(plot.name() + "-" + p, graph, model, experiment);
        plot.over(run.series(), Moment::time).add(Style.BAND, colour, "p = " + p, Moment::density);
        if (colour == 0) {
          plot.note(Conditions.of(graph, model, run, Parameter.P));
        }
      }
      colour++;
    }
    return List.of(one, mean);
  }
}

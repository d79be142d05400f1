package gridlock.cli.figures;

import gridlock.BadInputException;
import gridlock.cli.report.Plot;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/** The paper's figures that have data behind them, in its order. */
public enum Figure {
  TIME_SERIES("Figure 1: the free and the congested phase"),
  TRANSITIONS("Figure 2: transitions and hysteresis"),
  ITERATIVE("Figure 3: the iterative equations"),
  ENSEMBLE_REGULAR("Figure 4: the mean field on regular graphs"),
  ENSEMBLE("Figure 5: the mean field against simulation"),
  DELTA_CHI("Figure 6: the equation for k*"),
  HYBRID("Figure 7: the hybrid transition"),
  K_STAR("Figure 8: the branches of k*"),
  PHASE_DIAGRAM("Figure 9: the phase diagram"),
  DENSITY("Figures 10 and 11: density against p"),
  ROUTERS("Figure 12: the router map"),
  FLUCTUATIONS("Figure 13: fluctuation scaling on the router map"),
  ROAD("Figure 15: the fundamental diagram and the velocity"),
  CORRELATIONS("Figure B1: correlations"),
  THRESHOLDS("Figure C1: thresholds 1 and 2"),
  METASTABLE("Figure D1: the metastable jump");

  /** For the help and for shell completion. */
  public static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(values()).map(Figure::toString).iterator();
    }
  }

  private final String title;

  Figure(String title) {
    this.title = title;
  }

  public static Figure named(String name) {
    return Arrays.stream(values())
        .filter(figure -> figure.toString().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no figure '%s'; choose from %s"
                        .formatted(name, String.join(", ", new Names()))));
  }

  public String title() {
    return title;
  }

  public boolean needsRouters() {
    return this == ROUTERS || this == FLUCTUATIONS;
  }

  public List<Plot> draw(FigureSettings settings) {
    return switch (this) {
      case TIME_SERIES -> TimeFigures.phases(settings);
      case TRANSITIONS -> TransitionFigures.transitions(settings);
      case ITERATIVE -> settings.solve(() -> TheoryFigures.iterative(settings));
      case ENSEMBLE_REGULAR -> TheoryFigures.regular();
      case ENSEMBLE -> TransitionFigures.ensemble(settings);
      case DELTA_CHI -> TheoryFigures.deltaChi();
      case HYBRID -> TheoryFigures.hybrid();
      case K_STAR -> TheoryFigures.criticalDegree();
      case PHASE_DIAGRAM -> TheoryFigures.phaseDiagram();
      case DENSITY -> QueueFigures.density(settings);
      case ROUTERS -> TransitionFigures.routers(settings);
      case FLUCTUATIONS -> QueueFigures.fluctuations(settings);
      case ROAD -> QueueFigures.road(settings);
      case CORRELATIONS -> QueueFigures.correlations(settings);
      case THRESHOLDS -> TransitionFigures.thresholds(settings);
      case METASTABLE -> TimeFigures.metastable(settings);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

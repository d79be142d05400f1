package gridlock.theory;

import gridlock.experiment.RunResult;
import java.util.List;
import java.util.SortedMap;

/**
 * A theory's stationary state, in the terms of {@link RunResult}. What a theory does not give is
 * NaN or empty, and the errors of its estimates are 0.
 *
 * @param theory the solver's name
 * @param congested the fraction of nodes whose queues grow
 * @param figures what only this theory gives, such as {@code critical_p}
 * @param firstToSaturate the nodes that congest, or take the condensate, first
 * @param remarks where the prediction is less than its theory promises
 */
public record Prediction(
    String theory,
    double rho,
    double density,
    double empty,
    double full,
    double flux,
    double congested,
    List<RunResult.Queues> nodes,
    List<RunResult.DegreeClass> degrees,
    List<RunResult.Bin> queues,
    SortedMap<String, Double> figures,
    List<Integer> firstToSaturate,
    List<String> remarks) {

  /** The same without what it says of single nodes, which a long list has no room for. */
  public Prediction withoutNodes() {
    return new Prediction(
        theory, rho, density, empty, full, flux, congested, List.of(), degrees, queues, figures,
        List.of(), remarks);
  }

  public double velocity() {
    return flux / density;
  }
}

package gridlock.experiment;

import java.util.List;

/**
 * What a run measured.
 *
 * @param replicas how many went into it
 * @param warmup the warm-up, as rounded to whole steps
 * @param time the measured time, as rounded to whole steps
 * @param rho the growth of the particle number over the creation rate; 0 if nothing is created
 * @param density particles per node
 * @param empty the fraction of empty nodes
 * @param full the fraction of nodes at or above their threshold
 * @param flux accepted hops per node and unit time
 * @param velocity flux over density
 * @param variance of the queue length, over all nodes and times
 * @param congested the fraction of nodes whose mean queue grows, by more than chance or filling up
 *     allows
 * @param jammed the fraction of replicas that grow with most of their queues full
 * @param nodes by node of the first graph
 * @param queues the distribution of the queue length
 * @param series from time 0, with the warm-up
 * @param correlation on a lattice, the normalised C(r) of the last state, for r from 0
 * @param warnings reasons to doubt the result
 * @param details its seed, step and scheme, and what later releases add
 */
public record RunResult(
    int replicas,
    double warmup,
    double time,
    Estimate rho,
    Estimate density,
    Estimate empty,
    Estimate full,
    Estimate flux,
    Estimate velocity,
    Estimate variance,
    Estimate congested,
    Estimate jammed,
    List<Queues> nodes,
    List<DegreeClass> degrees,
    List<Bin> queues,
    List<Moment> series,
    List<Estimate> correlation,
    List<String> warnings,
    Details details) {

  /** A result with no details. */
  public RunResult(
      int replicas,
      double warmup,
      double time,
      Estimate rho,
      Estimate density,
      Estimate empty,
      Estimate full,
      Estimate flux,
      Estimate velocity,
      Estimate variance,
      Estimate congested,
      Estimate jammed,
      List<Queues> nodes,
      List<DegreeClass> degrees,
      List<Bin> queues,
      List<Moment> series,
      List<Estimate> correlation,
      List<String> warnings) {
    this(
        replicas,
        warmup,
        time,
        rho,
        density,
        empty,
        full,
        flux,
        velocity,
        variance,
        congested,
        jammed,
        nodes,
        degrees,
        queues,
        series,
        correlation,
        warnings,
        Details.NONE);
  }

  /**
   * The queue of one node, or of the nodes of one degree.
   *
   * @param growth particles gained in a unit of time
   */
  public record Queues(
      Estimate length, double variance, double empty, double full, Estimate growth) {}

  /** The nodes of one degree, of which a graph has {@code nodes} on average. */
  public record DegreeClass(int degree, double nodes, Queues queues) {}

  /** How likely a queue is to hold from {@code shortest} to {@code longest} particles. */
  public record Bin(int shortest, int longest, Estimate probability) {}

  /** The density at one time, and the flux since the moment before. */
  public record Moment(double time, Estimate density, Estimate flux) {}
}

package gridlock.graph;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * What a graph's source knows beside its edges.
 *
 * @param source the file or generator, for messages
 * @param nodes how many nodes it has, with or without edges
 * @param names the name of each node number that an edge uses
 * @param labels the label of each node number that has one
 * @param has whether a name is one of its nodes
 * @param notes choices made in reading that the user should see
 * @param latticeSide L for a lattice, else 0
 */
record Origin(
    String source,
    int nodes,
    IntFunction<String> names,
    Map<Integer, String> labels,
    IntFunction<Optional<Position>> positions,
    Predicate<String> has,
    boolean directed,
    Optional<Reading> reading,
    List<String> notes,
    int latticeSide) {

  /** A generator's nodes, named by their numbers. */
  static Origin numbered(String source, int nodes, int latticeSide) {
    return new Origin(
        source,
        nodes,
        Integer::toString,
        Map.of(),
        node ->
            latticeSide == 0
                ? Optional.empty()
                : Optional.of(new Position(node % latticeSide, Math.floorDiv(node, latticeSide))),
        name -> name.matches("\\d{1,10}") && Long.parseLong(name) < nodes,
        false,
        Optional.empty(),
        List.of(),
        latticeSide);
  }
}

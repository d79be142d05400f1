package gridlock.internal.formats.edges;

import gridlock.internal.formats.Preview;
import gridlock.internal.formats.Rows.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Weighs which two of several columns are an edge's ends. The ends draw on one set of nodes, so
 * they share many values, and they seldom make a loop or repeat an edge. A constant column is no
 * end, and one that never repeats is a row's id, unless the graph is as sparse as a tree.
 */
final class EndEvidence {
  /**
   * Two columns, taken as the ends.
   *
   * @param overlap the Jaccard index of their sets of values
   * @param score the overlap times the number of shared values, so that two columns of a few small
   *     counts do not outweigh the ends
   * @param loops the share of the first rows that would be loops
   * @param faults the share that would be loops or repeated edges
   */
  record Pair(int first, int second, double overlap, double score, double loops, double faults) {
    boolean has(int column) {
      return column == first || column == second;
    }
  }

  /** In fewer rows, a column is constant or unique by chance. */
  private static final int MIN_ROWS = 5;

  /** In fewer rows, columns of small numbers overlap by chance. */
  private static final int MIN_ROWS_FOR_OVERLAP = 20;

  /** A score this many times another is clearly better. */
  private static final double CLEARLY = 1.5;

  /** Ends overlap by this much or more, unless the graph is nearly bipartite. */
  private static final double USUAL_OVERLAP = 0.2;

  /** Ratings, lanes and kinds of edge have no more values than this. */
  private static final int FEW_VALUES = 10;

  private final Preview edges;
  private final List<Integer> columns;
  private final ColumnValues values;
  private final List<Pair> pairs = new ArrayList<>();

  EndEvidence(Preview edges, List<Integer> columns, ColumnValues values) {
    this.edges = edges;
    this.columns = columns;
    this.values = values;
    for (int k = 0; k < columns.size(); k++) {
      for (int second : columns.subList(k + 1, columns.size())) {
        pairs.add(weigh(columns.get(k), second));
      }
    }
  }

  Pair pair(int first, int second) {
    return pairs.stream().filter(one -> one.has(first) && one.has(second)).findAny().orElseThrow();
  }

  /** Whether the two columns overlap as ends usually do. */
  boolean areShared(int first, int second) {
    return pair(first, second).overlap() >= USUAL_OVERLAP;
  }

  /** The pair that is left when each other column is shown to be no end; else null. */
  @Nullable Pair byElimination() {
    Pair best = pairs.stream().max(Comparator.comparingDouble(Pair::score)).orElseThrow();
    double next = others(best).stream().mapToDouble(Pair::score).max().orElse(0);
    boolean clear =
        values.rows() >= (next > 0 ? MIN_ROWS_FOR_OVERLAP : MIN_ROWS)
            && best.overlap() >= USUAL_OVERLAP
            && best.loops() <= 0.02
            && best.score() >= CLEARLY * next;
    // Two ordinary columns before the pair may be the two sides of a bipartite graph.
    long before =
        columns.stream().filter(column -> column < best.first() && !isNoEnd(column)).count();
    boolean othersRuledOut =
        columns.stream()
            .allMatch(other -> best.has(other) || isNoEnd(other) || isOfAnotherKind(other, best));
    boolean star = isStar(pair(columns.get(0), columns.get(1)));
    return clear && before < 2 && !star && othersRuledOut ? best : null;
  }

  /** Whether the data bears out the custom that the ends come first. */
  boolean supports(Pair leading) {
    List<Pair> rivals = rivals(leading);
    // Names and numbers are the sides of a bipartite graph, if all that follows are small weights.
    boolean plausible =
        leading.score() > 0
            || edges.isNumeric(leading.first()) == edges.isNumeric(leading.second())
            || (leading.faults() == 0
                && columns.stream().allMatch(column -> leading.has(column) || hasFewValues(column))
                && rivals.stream().allMatch(rival -> rival.overlap() < USUAL_OVERLAP / 2));
    // As in the first columns of a matrix.
    double most = Math.max(values.distinct(leading.first()), values.distinct(leading.second()));
    boolean degenerate = values.rows() >= MIN_ROWS && (leading.loops() > 0.5 || most == 2);
    if (!plausible || degenerate || rivals.stream().anyMatch(rival -> beats(rival, leading))) {
      return false;
    }
    if (!isNoEnd(leading.first()) && !isNoEnd(leading.second())) {
      return true;
    }
    // A tree, ring or star has such a column. So has a table with an id, whose ends are the rest.
    return (leading.score() > 0 || rivals.isEmpty() || isStar(leading))
        && rivals.stream().noneMatch(rival -> mayFollowAnId(rival, leading));
  }

  /** Whether another pair fits the data nearly as well. */
  boolean isContested(Pair pair) {
    return rivals(pair).stream()
        .anyMatch(
            rival ->
                CLEARLY * rival.score() >= pair.score()
                    && (rival.faults() <= pair.faults() || rival.score() > pair.score()));
  }

  /** Whether no pair of ordinary columns fits the data better. */
  boolean isBest(int first, int second) {
    Pair pair = pair(first, second);
    return pair.score() > 0
        && rivals(pair).stream()
            .filter(rival -> !isNoEnd(rival.first()) && !isNoEnd(rival.second()))
            .noneMatch(rival -> beats(rival, pair));
  }

  private boolean beats(Pair rival, Pair pair) {
    // Small weights overlap with the ids of a few hubs, but would repeat edges or make loops.
    if (pair.faults() == 0 && rival.faults() > 0 && hasFewValues(rival.second())) {
      return false;
    }
    if (pair.score() == 0) {
      return values.rows() >= MIN_ROWS && rival.overlap() >= USUAL_OVERLAP / 2;
    }
    double ratio = rival.score() / pair.score();
    if (rival.faults() > pair.faults()) {
      return values.rows() >= MIN_ROWS_FOR_OVERLAP && ratio > 2 * CLEARLY;
    }
    return rival.faults() < pair.faults()
        ? ratio >= (pair.loops() > rival.loops() ? 1 / CLEARLY : 1)
        : values.rows() >= MIN_ROWS && ratio > CLEARLY;
  }

  private boolean mayFollowAnId(Pair rival, Pair leading) {
    int id = isNoEnd(leading.first()) ? leading.first() : leading.second();
    if (rival.has(id) || rival.faults() >= 0.25) {
      return false;
    }
    double first = values.distinct(rival.first());
    double second = values.distinct(rival.second());
    // Weights have few values, or values of their own; a second end has about as many as the first.
    return rival.overlap() >= USUAL_OVERLAP
        || (values.isUnique(leading.first())
            && !values.isUnique(leading.second())
            && rival.has(leading.second())
            && 2 * second > first);
  }

  /** The other pairs that could be ends at all. */
  private List<Pair> rivals(Pair pair) {
    return others(pair).stream()
        .filter(rival -> !values.isConstant(rival.first()) && !values.isConstant(rival.second()))
        .filter(rival -> edges.isNumeric(rival.first()) == edges.isNumeric(rival.second()))
        .toList();
  }

  private List<Pair> others(Pair pair) {
    return pairs.stream().filter(other -> !other.equals(pair)).toList();
  }

  private boolean isNoEnd(int column) {
    return values.rows() >= MIN_ROWS && (values.isConstant(column) || values.isUnique(column));
  }

  /** A hub, and each of its leaves once. */
  private boolean isStar(Pair pair) {
    return values.isConstant(pair.first())
        && values.isUnique(pair.second())
        && edges.isNumeric(pair.first()) == edges.isNumeric(pair.second());
  }

  /**
   * Whether the column has words beside numbers, numbers beside names, or a few words of its own.
   */
  private boolean isOfAnotherKind(int column, Pair ends) {
    boolean numbers = edges.isNumeric(column);
    return pairs.stream().noneMatch(pair -> pair.has(column) && pair.score() > 0)
        && (numbers != edges.isNumeric(ends.first()) || (!numbers && hasFewValues(column)));
  }

  private boolean hasFewValues(int column) {
    return values.distinct(column) <= FEW_VALUES;
  }

  private Pair weigh(int first, int second) {
    double shared = values.shared(first, second);
    double overlap =
        shared / Math.max(1, values.distinct(first) + values.distinct(second) - shared);
    Set<List<String>> seen = new HashSet<>();
    double loops = 0;
    double repeats = 0;
    for (Row row : edges.rows()) {
      if (row.cell(first).equals(row.cell(second))) {
        loops++;
      } else if (!seen.add(List.of(row.cell(first), row.cell(second)))) {
        repeats++;
      }
    }
    int rows = edges.rows().size();
    return new Pair(
        first, second, overlap, overlap * shared, loops / rows, (loops + repeats) / rows);
  }
}

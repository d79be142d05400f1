package gridlock.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random graph, written as a table in a random layout. */
final class RandomTable {
  /** What stands above the columns. */
  enum Header {
    ORDINARY,
    COMMENTED,
    UNKNOWN,
    NONE
  }

  private record Column(String name, IntFunction<String> cells) {}

  private static final List<String> END_NAMES =
      List.of(
          "source target",
          "Source Target",
          "from to",
          "FROM TO",
          "src dst",
          "u v",
          "A B",
          "node1 node2",
          "start_node end_node",
          "FromNodeId ToNodeId",
          "origin destination",
          "init_node term_node",
          "source_id target_id",
          "from_station to_station",
          "i j");

  private final Random random;
  private final List<int[]> ends = new ArrayList<>();
  private final IntFunction<String> names;
  private final List<Column> columns = new ArrayList<>();
  private final String text;

  RandomTable(long seed, Header header) {
    random = new Random(seed);
    Graph graph = graph().draw(seed, 0);
    List<Integer> ids = new ArrayList<>(IntStream.range(0, graph.nodes()).boxed().toList());
    if (random.nextBoolean()) {
      Collections.shuffle(ids, random);
    }
    boolean turned = random.nextBoolean();
    for (int node = 0; node < graph.nodes(); node++) {
      for (int k = 0; k < graph.degree(node); k++) {
        int from = ids.get(node);
        int to = ids.get(graph.neighbour(node, k));
        if (graph.neighbour(node, k) > node) {
          ends.add(turned && random.nextBoolean() ? new int[] {to, from} : new int[] {from, to});
        }
      }
    }
    if (random.nextBoolean()) {
      Collections.shuffle(ends, random);
    }
    names =
        pick(
            List.<IntFunction<String>>of(
                id -> "" + id,
                id -> "" + (id + 1),
                id -> "" + (7000 + 13 * id),
                id -> "town" + id));
    chooseColumns(header);
    text = write(header);
  }

  String text() {
    return text;
  }

  /** Each edge as the set of its ends' names. */
  Set<Set<String>> edges() {
    return ends.stream()
        .map(edge -> Set.of(names.apply(edge[0]), names.apply(edge[1])))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private GraphSource graph() {
    int nodes = 2 * random.nextInt(8, 80);
    return switch (random.nextInt(6)) {
      case 0 -> GraphSource.regular(nodes, random.nextInt(2, 6));
      case 1 -> GraphSource.barabasiAlbert(nodes, random.nextInt(1, 4));
      case 2 -> GraphSource.wattsStrogatz(nodes, 2 * random.nextInt(1, 3), 0.1 * random.nextInt(3));
      case 3 -> GraphSource.lattice(random.nextInt(4, 12));
      default -> GraphSource.erdosRenyi(nodes, random.nextInt(3, 8));
    };
  }

  private void chooseColumns(Header header) {
    String[] words = pick(END_NAMES).split(" ", -1);
    int year = random.nextInt(1990, 1999);
    List<Column> extras =
        new ArrayList<>(
            List.of(
                new Column("id", row -> "" + row),
                new Column("link_id", row -> "" + (row + 1)),
                new Column("osmid", row -> "" + (500_000 + 17 * row)),
                new Column("year", _ -> "" + year),
                new Column("date", _ -> "" + random.nextInt(2000, 2020)),
                new Column("lanes", _ -> "" + random.nextInt(1, 4)),
                new Column("capacity", _ -> "" + 100 * random.nextInt(5, 40)),
                new Column("length", _ -> "" + random.nextInt(1, 9999) / 100.0),
                new Column("surface", _ -> pick(List.of("paved", "gravel", "dirt")))));
    Collections.shuffle(extras, random);
    columns.add(new Column(words[0], row -> names.apply(ends.get(row)[0])));
    columns.add(new Column(words[1], row -> names.apply(ends.get(row)[1])));
    columns.addAll(extras.subList(0, random.nextInt(4)));
    if (random.nextBoolean()) {
      Collections.shuffle(columns, random);
    }
    if (header == Header.UNKNOWN) {
      List<String> unknown = List.of("eins", "zwei", "drei", "vier", "fuenf");
      for (int k = 0; k < columns.size(); k++) {
        columns.set(k, new Column(unknown.get(k), columns.get(k).cells()));
      }
    }
  }

  private String write(Header header) {
    String delimiter = pick(List.of(",", ", ", ";", "\t", " ", "   ", "|"));
    boolean blanks = delimiter.startsWith(" ");
    String offset =
        blanks || header == Header.COMMENTED ? "" : delimiter.repeat(pick(List.of(0, 0, 1, 2)));
    String quote = pick(List.of("", "", "\""));
    StringBuilder out =
        new StringBuilder(
            pick(
                List.of(
                    "",
                    "",
                    "# exported on Monday\n",
                    "Roads\n\n",
                    "The roads of our county as they stood last spring\n")));
    if (header != Header.NONE) {
      out.append(header == Header.COMMENTED ? "# " : offset)
          .append(
              columns.stream()
                  .map(column -> quote + column.name() + quote)
                  .collect(Collectors.joining(delimiter)))
          .append('\n');
    }
    for (int row = 0; row < ends.size(); row++) {
      List<String> cells = new ArrayList<>();
      for (Column column : columns) {
        cells.add(quote + column.cells().apply(row) + quote);
      }
      out.append(offset).append(String.join(delimiter, cells)).append('\n');
    }
    return out.toString();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}

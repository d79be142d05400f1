package gridlock.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.BadInputException;
import gridlock.cli.options.GraphName;
import gridlock.cli.options.OutputOptions;
import gridlock.cli.options.ReadingOptions;
import gridlock.cli.options.SeedOption;
import gridlock.cli.outcome.Invocation;
import gridlock.cli.outcome.Outcome;
import gridlock.cli.output.Columns;
import gridlock.cli.output.Folder;
import gridlock.cli.output.Table;
import gridlock.cli.terminal.Action;
import gridlock.cli.terminal.ExitStatus;
import gridlock.cli.terminal.Terminal;
import gridlock.graph.Graph;
import gridlock.internal.formats.edges.ExactNames;
import gridlock.internal.store.AtomicFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridlock graph}. */
@Command(
    description = "Describe a graph (info), or write it as an edge list (write).",
    footer = {
      "%nExamples:",
      "  gridlock graph info lattice:L=100",
      "  gridlock graph write regular:n=1000,k=4 --seed 1 --out regular.edges"
    })
public final class GraphCommand implements Action {
  /** What to do. */
  enum Verb {
    INFO,
    WRITE
  }

  /** A name that needs no quotes, and that no spreadsheet would run. */
  private static final Pattern PLAIN = Pattern.compile("-?\\d+|[\\p{L}\\d_][\\p{L}\\d_.:-]*");

  /** A whole number with no leading zero, so that reading it changes nothing. */
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,17})");

  @Spec CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "info|write",
      description =
          "With write, --out names a file, gzipped if it ends in .gz; the default is standard output.")
  Verb verb;

  @Parameters(index = "1", paramLabel = "G", description = GraphName.HELP)
  GraphName name;

  @Mixin ReadingOptions reading;
  @Mixin SeedOption seed;
  @Mixin OutputOptions output;

  @Option(
      names = "--numbered",
      order = 60,
      description = "With write: number the nodes from 0, and leave out the comment.")
  boolean numbered;

  @Override
  public int run(Terminal terminal) {
    Optional<Folder> out = output.given().map(folder -> folder.holding(List.of("degrees.csv")));
    if (verb == Verb.INFO) {
      out.ifPresent(folder -> folder.requireNoResults(false));
    } else if (output.json()) {
      throw new BadInputException("--json goes with graph info");
    } else if (out.isPresent() && Files.exists(out.get().path(), LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          "--out " + out.get().path() + " already exists; choose another file");
    }
    Graph graph = seed.draw(reading.source(name), terminal::note);
    terminal.describe(graph);
    if (verb == Verb.INFO) {
      info(graph).deliverIfAsked(terminal, new Invocation(spec), out, output.json());
    } else if (out.isPresent()) {
      writeFile(graph, out.get().path());
    } else {
      write(graph, terminal.data());
      if (terminal.out().checkError()) {
        terminal.error("standard output did not take the whole graph");
        return ExitStatus.FAILED;
      }
    }
    return 0;
  }

  private static Outcome info(Graph graph) {
    Map<Integer, Integer> counts = new TreeMap<>();
    IntStream.range(0, graph.nodes())
        .forEach(node -> counts.merge(graph.degree(node), 1, Integer::sum));
    Outcome outcome = new Outcome();
    outcome.summary.put("graph", Columns.graph(graph));
    outcome.printed.add(Table.of(Columns.graph(graph), "property", "value"));
    outcome.files.put(
        "nodes.csv", Columns.nodes(graph, graph.nodes()).with("component", graph::component));
    outcome.files.put(
        "degrees.csv",
        new Table<>(List.copyOf(counts.entrySet()))
            .with("degree", Map.Entry::getKey)
            .with("nodes", Map.Entry::getValue));
    return outcome;
  }

  private void writeFile(Graph graph, Path file) {
    AtomicFile.write(
        file,
        stream -> {
          OutputStream bytes =
              file.toString().endsWith(".gz") ? new GZIPOutputStream(stream) : stream;
          PrintWriter text =
              new PrintWriter(new BufferedWriter(new OutputStreamWriter(bytes, UTF_8)));
          write(graph, text);
          if (text.checkError()) {
            throw new IOException("the disk took only a part of it");
          }
          if (bytes instanceof GZIPOutputStream packed) {
            packed.finish();
          }
        });
  }

  private void write(Graph graph, PrintWriter out) {
    List<String> own =
        IntStream.range(0, graph.nodes())
            .mapToObj(node -> numbered ? Integer.toString(node) : graph.name(node))
            .toList();
    boolean exact = ExactNames.areNeeded(own);
    List<String> names =
        own.stream().map(text -> quoted(exact ? ExactNames.escape(text) : text)).toList();
    // Names get tabs and a header, which leave a reader nothing to guess.
    boolean numbers = names.stream().allMatch(NUMBER.asMatchPredicate());
    String gap = numbers ? " " : "\t";
    if (!numbered) {
      out.print("# Nodes: " + graph.nodes() + " Edges: " + graph.edges() + "\n");
      out.print(exact ? ExactNames.MARK + "\n" : "");
      out.print(numbers ? "" : "source\ttarget" + (graph.weighted() ? "\tweight\n" : "\n"));
    }
    for (int node = 0; node < graph.nodes(); node++) {
      for (int k = 0; k < graph.degree(node); k++) {
        if (graph.neighbour(node, k) > node) {
          String weight = graph.weighted() ? gap + graph.weight(node, k) : "";
          out.print(names.get(node) + gap + names.get(graph.neighbour(node, k)) + weight + "\n");
        }
      }
    }
  }

  private static String quoted(String text) {
    return PLAIN.matcher(text).matches() ? text : '"' + text.replace("\"", "\"\"") + '"';
  }
}

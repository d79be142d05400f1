package gridlock.cli.maps;

import gridlock.cli.maps.QueueMap.Panel;
import gridlock.cli.output.Resources;
import gridlock.cli.report.ColourScale;
import gridlock.cli.report.Picture;
import gridlock.cli.report.Report;
import gridlock.cli.report.Svg;
import gridlock.experiment.Recording;
import gridlock.experiment.RunResult;
import gridlock.graph.Graph;
import gridlock.internal.Require;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The part of a page that shows where the queues are. */
public final class Maps {
  /** Beyond this the nodes hide each other, and the page grows heavy. */
  private static final int MOST_NODES = 10_000;

  /** The time for a layout grows with the edges. */
  private static final int MOST_EDGES = 100_000;

  private static final int STRIP = 4;

  private final Shapes shapes;
  private final String conditions;

  private Maps(Shapes shapes, String conditions) {
    this.shapes = shapes;
    this.conditions = conditions;
  }

  /**
   * Adds a map of the mean queues, if there are any, and the recording, if there is one.
   *
   * @param conditions what the maps' notes say of the graph and the model
   */
  public static void add(
      Report report,
      Graph graph,
      String conditions,
      List<RunResult.Queues> nodes,
      Optional<Recording> recording) {
    if (nodes.isEmpty() && recording.isEmpty()) {
      return;
    }
    report.heading("Where the queues are");
    Optional<Shapes> shapes = shapes(graph);
    if (shapes.isEmpty()) {
      report.paragraph(
          "This graph is too large for a map. One is drawn for a lattice, and for up to %s nodes and %s edges."
              .formatted(MOST_NODES, MOST_EDGES));
      return;
    }
    Maps maps = new Maps(shapes.get(), conditions);
    List<Picture> pictures = new ArrayList<>();
    if (!nodes.isEmpty()) {
      pictures.add(maps.mean(nodes));
    }
    recording.ifPresent(states -> pictures.addAll(maps.replica(states)));
    report.plots(pictures);
  }

  private static Optional<Shapes> shapes(Graph graph) {
    if (graph.latticeSide().isPresent()) {
      return Optional.of(new LatticeCells(graph.latticeSide().getAsInt()));
    }
    if (graph.nodes() > MOST_NODES || graph.edges() > MOST_EDGES) {
      return Optional.empty();
    }
    return Optional.of(
        FilePlaces.of(graph)
            .orElseGet(
                () -> new NodeCircles(graph, Layout.of(graph), "Placed by a stress layout.")));
  }

  private Picture mean(List<RunResult.Queues> nodes) {
    double[] marks =
        shapes.marks(nodes.stream().mapToDouble(node -> node.length().mean()).toArray());
    String caption =
        "Each node's mean queue. A jam that lies elsewhere in each replica averages out; --record shows one replica.";
    ColourScale scale = ColourScale.spanning(Arrays.stream(marks));
    List<Panel> panels = List.of(new Panel("The mean over replicas and time", marks));
    return new QueueMap("map", caption, conditions, shapes, scale, "mean queue", panels, "");
  }

  /** Plays the replica that ends with the most particles, as it is the likeliest to have jammed. */
  private List<Picture> replica(Recording recording) {
    int last = recording.frames() - 1;
    Comparator<Integer> byParticles =
        Comparator.comparingLong(
            one -> IntStream.of(recording.queues(one, last)).asLongStream().sum());
    int replica = IntStream.range(0, recording.replicas()).boxed().max(byParticles).orElseThrow();
    List<Panel> frames = new ArrayList<>();
    for (int frame = 0; frame <= last; frame++) {
      double[] queues = Arrays.stream(recording.queues(replica, frame)).asDoubleStream().toArray();
      String time = "t = " + Require.show(recording.time(replica, frame), 9);
      frames.add(new Panel(time, shapes.marks(queues)));
    }
    ColourScale scale = ColourScale.spanning(frames.stream().flatMapToDouble(Panel::values));
    String choice =
        ", the one of %s recorded that ends with the most particles"
            .formatted(recording.replicas());
    String which =
        "%s Replica %s%s.".formatted(conditions, replica, recording.replicas() == 1 ? "" : choice);
    int first = lastQuiet(frames);
    List<Panel> strip =
        IntStream.range(0, STRIP)
            .map(k -> first + k * (last - first) / (STRIP - 1))
            .distinct()
            .mapToObj(frames::get)
            .toList();
    List<Panel> end = List.of(frames.getLast());
    String player = player(frames, scale);
    String still = "One replica's queues.";
    String series = "One replica's queues over time.";
    return List.of(
        new QueueMap("map-replica", still, which, shapes, scale, "queue", end, player),
        new QueueMap("map-frames", series, which, shapes, scale, "queue", strip, ""));
  }

  /** The last frame whose longest queue is a quarter of that at the end, or else the first. */
  private static int lastQuiet(List<Panel> frames) {
    double[] longest =
        frames.stream().mapToDouble(one -> one.values().max().orElseThrow()).toArray();
    int frame = longest.length - 1;
    while (frame > 0 && longest[frame] > longest[longest.length - 1] / 4) {
      frame--;
    }
    return frame;
  }

  /** The slider, with a byte of colour for each mark of each frame. The script is fixed text. */
  private static String player(List<Panel> frames, ColourScale scale) {
    ByteBuffer levels = ByteBuffer.allocate(frames.size() * frames.getFirst().marks().length);
    frames.stream().flatMapToDouble(Panel::values).forEach(y -> levels.put((byte) scale.level(y)));
    return """
        <div class="player" data-colours="%s" data-times="%s" data-levels="%s">
        <button type="button">Play</button>
        <input type="range" aria-label="time" min="0" max="%s" value="%4$s">
        <script>
        %s</script>
        </div>
        """
        .formatted(
            IntStream.range(0, ColourScale.LEVELS)
                .mapToObj(level -> Svg.colour(ColourScale.ofLevel(level)))
                .collect(Collectors.joining(",")),
            frames.stream().map(Panel::heading).collect(Collectors.joining(",")),
            Base64.getEncoder().encodeToString(levels.array()),
            frames.size() - 1,
            Resources.text("/gridlock/cli/maps/player.js"));
  }
}

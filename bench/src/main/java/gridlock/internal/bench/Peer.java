package gridlock.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import gridlock.graph.Graph;
import gridlock.model.Model;
import gridlock.model.Network;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The C baseline, {@code exact_walk.c}, compiled for this processor in a temporary folder. */
final class Peer implements AutoCloseable {
  private static final Pattern RATE = Pattern.compile("\"node_time_per_second\": ([0-9.e+]+)");

  /** About what the peer does in a second; it only sizes the run. */
  private static final double USUAL_RATE = 1e8;

  private final Path folder;

  /** Fails where there is no C compiler. */
  Peer(String compiler) throws IOException {
    folder = Files.createTempDirectory("gridlock-peer");
    try (InputStream source = requireNonNull(Peer.class.getResourceAsStream("exact_walk.c"))) {
      Files.copy(source, folder.resolve("exact_walk.c"));
      run(compiler, "-O3 -march=native exact_walk.c -o exact_walk -lm");
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** Node-time a second, by the peer's own clock. Nearly all of the run is unsampled warm-up. */
  double rate(Network network, double seconds) throws IOException {
    Graph graph = network.graph();
    try (Writer edges = Files.newBufferedWriter(folder.resolve("edges.txt"))) {
      for (int node = 0; node < graph.nodes(); node++) {
        for (int k = 0; k < graph.degree(node) && graph.neighbour(node, k) < node; k++) {
          edges.write(node + " " + graph.neighbour(node, k) + "\n");
        }
      }
    }
    Model model = network.model();
    double time = Math.max(200, USUAL_RATE * seconds / 2 / graph.nodes());
    String walk =
        "steady edges.txt %s %s %s %s 2 %s 1"
            .formatted(model.p(), model.mu(), model.eta(), model.threshold(), time);
    String output = run(folder.resolve("exact_walk").toString(), walk);
    Matcher rate = RATE.matcher(output);
    if (!rate.find()) {
      throw new IOException("the peer printed no rate");
    }
    return Double.parseDouble(rate.group(1));
  }

  @Override
  public void close() throws IOException {
    for (String name : List.of("exact_walk.c", "exact_walk", "edges.txt", "")) {
      Files.deleteIfExists(folder.resolve(name));
    }
  }

  private String run(String program, String arguments) throws IOException {
    List<String> command =
        Stream.concat(Stream.of(program), Stream.of(arguments.split(" "))).toList();
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(
          program + " failed: " + output.lines().findFirst().orElse("no message"));
    }
    return output;
  }
}

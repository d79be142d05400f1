package gridlock.internal.bench;

import gridlock.experiment.Monitor;
import gridlock.experiment.Scheme;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Program;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.DeviceChoice;
import gridlock.model.Network;
import java.io.IOException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The workstation benchmark: fixed graphs on every back end, beside the C peer. */
public final class Workstation {
  /** One measurement. {@code peerRate} is NaN without a C compiler. */
  public record Row(
      Workload workload,
      Scheme scheme,
      String backend,
      String hardware,
      Throughput throughput,
      double peerRate) {}

  private final List<Backend> backends;
  private final int threads;
  private final double seconds;
  private final Monitor monitor;
  private final Map<Workload, Network> networks = new EnumMap<>(Workload.class);
  private final Map<Workload, Double> peerRates = new EnumMap<>(Workload.class);

  public Workstation(List<Backend> backends, int threads, double seconds, Monitor monitor) {
    this.backends = backends;
    this.threads = threads;
    this.seconds = seconds;
    this.monitor = monitor;
  }

  /**
   * The measurements, each by a name of its own. The shared-clock and pairwise schemes run on each
   * graph, and the others on the lattice.
   */
  public Map<String, Supplier<Row>> measurements(List<Workload> workloads, List<Scheme> wanted) {
    Map<String, Supplier<Row>> all = new LinkedHashMap<>();
    for (Workload workload : workloads) {
      List<Scheme> schemes =
          Stream.of(Scheme.SHARED_CLOCK, Scheme.PAIRWISE, Scheme.SYNCHRONOUS, Scheme.EXACT)
              .limit(workload == Workload.LATTICE ? 4 : 2)
              .filter(wanted::contains)
              .toList();
      for (Scheme scheme : schemes) {
        for (Backend backend : backends) {
          if (DeviceChoice.named(backend.name()).map(device -> device.runs(scheme)).orElse(true)) {
            String name =
                String.join(
                    " ", workload.name(), scheme.name(), backend.name(), backend.description());
            // Two devices of one make may have the same description.
            while (all.putIfAbsent(name, () -> measure(workload, scheme, backend)) != null) {
              name += " again";
            }
          }
        }
      }
    }
    return all;
  }

  /** Whether all back ends gave the same checksum for the same graph and scheme. */
  public static boolean agree(List<Row> rows) {
    return rows.stream().map(row -> List.of(row.workload(), row.scheme())).distinct().count()
        == rows.stream()
            .map(row -> List.of(row.workload(), row.scheme(), row.throughput().checksum()))
            .distinct()
            .count();
  }

  /** A device's rate over that of the vector back end on all threads; NaN for other rows. */
  public static double vectorRatio(List<Row> rows, Row row) {
    return rows.stream()
        .filter(_ -> DeviceChoice.named(row.backend()).isPresent())
        .filter(other -> other.workload() == row.workload() && other.scheme() == row.scheme())
        .filter(other -> other.backend().equals("vector"))
        .mapToDouble(vector -> row.throughput().rate() / vector.throughput().allThreads())
        .findFirst()
        .orElse(Double.NaN);
  }

  private Row measure(Workload workload, Scheme scheme, Backend backend) {
    Network network = networks.computeIfAbsent(workload, Workload::network);
    double peerRate = peerRates.computeIfAbsent(workload, _ -> peerRate(network));
    Program program = Compiled.of(network, scheme, 1).program();
    boolean device = DeviceChoice.named(backend.name()).isPresent();
    Throughput measured = Throughput.measure(backend, program, device ? 0 : threads, seconds);
    return new Row(workload, scheme, backend.name(), backend.description(), measured, peerRate);
  }

  private double peerRate(Network network) {
    try (Peer peer = new Peer(System.getenv().getOrDefault("CC", "cc"))) {
      return peer.rate(network, seconds);
    } catch (IOException e) {
      monitor.warn("no ratio to the C peer: " + e.getMessage());
      return Double.NaN;
    }
  }
}

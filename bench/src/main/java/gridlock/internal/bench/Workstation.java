package gridlock.internal.bench;

import gridlock.experiment.Monitor;
import gridlock.experiment.Scheme;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Program;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.DeviceChoice;
import gridlock.model.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  public Workstation(List<Backend> backends, int threads, double seconds, Monitor monitor) {
    this.backends = backends;
    this.threads = threads;
    this.seconds = seconds;
    this.monitor = monitor;
  }

  /** The shared-clock and pairwise schemes run on each graph, and the others on the lattice. */
  public List<Row> run(List<Workload> workloads, List<Scheme> wanted) {
    List<Row> rows = new ArrayList<>();
    for (int index = 0; index < workloads.size(); index++) {
      Workload workload = workloads.get(index);
      monitor.progress((double) index / workloads.size());
      List<Scheme> schemes =
          Stream.of(Scheme.SHARED_CLOCK, Scheme.PAIRWISE, Scheme.SYNCHRONOUS, Scheme.EXACT)
              .limit(workload == Workload.LATTICE ? 4 : 2)
              .filter(wanted::contains)
              .toList();
      if (schemes.isEmpty()) {
        continue;
      }
      Network network = workload.network();
      double peerRate = peerRate(network);
      for (Scheme scheme : schemes) {
        Program program = Compiled.of(network, scheme, 1).program();
        for (Backend backend : backends) {
          Optional<DeviceChoice> device = DeviceChoice.named(backend.name());
          if (device.isEmpty() || device.get().runs(scheme)) {
            Throughput measured =
                Throughput.measure(backend, program, device.isPresent() ? 0 : threads, seconds);
            rows.add(
                new Row(
                    workload, scheme, backend.name(), backend.description(), measured, peerRate));
          }
        }
      }
    }
    return rows;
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

  private double peerRate(Network network) {
    try (Peer peer = new Peer(System.getenv().getOrDefault("CC", "cc"))) {
      return peer.rate(network, seconds);
    } catch (IOException e) {
      monitor.warn("no ratio to the C peer: " + e.getMessage());
      return Double.NaN;
    }
  }
}

package gridlock.internal.bench;

import gridlock.experiment.Monitor;
import gridlock.experiment.Scheme;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.Program;
import gridlock.internal.work.Compiled;
import gridlock.internal.work.Schemes;
import gridlock.model.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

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
  public List<Row> run(List<Workload> workloads) {
    List<Row> rows = new ArrayList<>();
    for (int index = 0; index < workloads.size(); index++) {
      Workload workload = workloads.get(index);
      monitor.progress((double) index / workloads.size());
      Network network = workload.network();
      double peerRate = peerRate(network);
      for (Scheme scheme :
          workload == Workload.LATTICE
              ? List.of(Scheme.SHARED_CLOCK, Scheme.PAIRWISE, Scheme.SYNCHRONOUS, Scheme.EXACT)
              : List.of(Scheme.SHARED_CLOCK, Scheme.PAIRWISE)) {
        Program program = Compiled.of(network, scheme, 1).program();
        for (Backend backend : backends) {
          boolean device = backend.name().equals("tornado");
          if (!device || Schemes.of(scheme).runsOnDevices()) {

            Throughput measured =
                Throughput.measure(backend, program, device ? 0 : threads, seconds);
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

  private double peerRate(Network network) {
    try (Peer peer = new Peer(System.getenv().getOrDefault("CC", "cc"))) {
      return peer.rate(network, seconds);
    } catch (IOException e) {
      monitor.warn("no ratio to the C peer: " + e.getMessage());
      return Double.NaN;
    }
  }
}

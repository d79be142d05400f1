package gridlock.experiment;

import gridlock.BadInputException;
import gridlock.internal.Require;
import gridlock.internal.job.Job;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.kernels.vector.VectorBackend;
import gridlock.internal.work.DeviceChoice;
import gridlock.internal.work.DeviceChoice.Demand;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Where an experiment runs. The choice never changes a result. Immutable. */
public final class Hardware {
  /** The most threads of a CPU back end. */
  public static final int MAX_THREADS = 4096;

  /** Gives a back end for each worker. */
  private final Function<Demand, List<Backend>> chooser;

  private final Predicate<Scheme> runs;
  private final int threads;

  Hardware(Function<Demand, List<Backend>> chooser) {
    this(chooser, _ -> true, Runtime.getRuntime().availableProcessors());
  }

  private Hardware(Function<Demand, List<Backend>> chooser, Predicate<Scheme> runs, int threads) {
    this.chooser = chooser;
    this.runs = runs;
    this.threads = threads;
  }

  /**
   * The first GPU that passes its checks, through TornadoVM or else OpenCL; failing that, the
   * vector back end where the JVM can compile it.
   */
  public static Hardware auto() {
    return new Hardware(
        demand -> DeviceChoice.gpu(demand).map(List::of).orElseGet(() -> processor(demand)));
  }

  /** The Vector API. The JVM needs {@code --add-modules jdk.incubator.vector}. */
  public static Hardware vector() {
    return new Hardware(
        demand -> {
          if (!VectorBackend.isAvailable()) {
            throw new BadInputException(
                "--backend vector needs the JVM flag --add-modules jdk.incubator.vector");
          }
          return Collections.nCopies(demand.threads(), new VectorBackend());
        });
  }

  /** Plain Java: the reference that the others equal, and far slower. */
  public static Hardware scalar() {
    return new Hardware(demand -> Collections.nCopies(demand.threads(), new ScalarBackend()));
  }

  /** TornadoVM on those devices, such as "0:1"; with none, on the first GPU or else device. */
  public static Hardware tornado(String... devices) {
    return on(DeviceChoice.TORNADO, List.of(devices));
  }

  /**
   * As {@link #tornado}, with only an OpenCL driver and only for {@link Scheme#SHARED_CLOCK}. The
   * JVM warns unless it has {@code --enable-native-access=ALL-UNNAMED}.
   */
  public static Hardware opencl(String... devices) {
    return on(DeviceChoice.OPENCL, List.of(devices));
  }

  /** The threads of a CPU back end; by default one for each processor that the JVM may use. */
  public Hardware withThreads(int count) {
    return new Hardware(chooser, runs, Require.between("--threads", count, 1, MAX_THREADS));
  }

  /** Lets the processor run the schemes that a device would refuse for want of a kernel. */
  public Hardware orProcessor() {
    return new Hardware(
        demand -> runs.test(demand.scheme()) ? chooser.apply(demand) : processor(demand),
        _ -> true,
        threads);
  }

  Job.Backends backends(Scheme scheme, Consumer<String> warnings) {
    return (program, replicas) ->
        chooser.apply(new Demand(scheme, program, replicas, threads, warnings));
  }

  private static Hardware on(DeviceChoice choice, List<String> ids) {
    return new Hardware(
        demand -> choice.open(ids, demand.scheme(), demand.warnings()),
        choice::runs,
        Runtime.getRuntime().availableProcessors());
  }

  private static List<Backend> processor(Demand demand) {
    if (VectorBackend.isAvailable() && VectorBackend.isCompiled()) {
      return Collections.nCopies(demand.threads(), new VectorBackend());
    }
    demand.warn(
        "running on the slow scalar back end; start the JVM "
            + (VectorBackend.isAvailable()
                ? "with its optimising compiler, C2, which -Xint and -XX:TieredStopAtLevel turn off"
                : "with --add-modules jdk.incubator.vector"));
    return Collections.nCopies(demand.threads(), new ScalarBackend());
  }
}

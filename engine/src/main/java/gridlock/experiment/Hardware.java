package gridlock.experiment;

import gridlock.BadInputException;
import gridlock.internal.Require;
import gridlock.internal.job.Job;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.kernels.vector.VectorBackend;
import gridlock.internal.work.DeviceChoice;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Where an experiment runs. The choice never changes a result. Immutable. */
public final class Hardware {
  /** Gives a back end for each worker. */
  interface Chooser {
    List<Backend> choose(Scheme scheme, int threads, Consumer<String> warnings);
  }

  /** The most threads of a CPU back end. */
  public static final int MAX_THREADS = 4096;

  private final Chooser chooser;
  private final Predicate<Scheme> runs;

  /** Whether a GPU that can run the job comes before the chooser's back ends. */
  private final boolean gpuFirst;

  private final int threads;

  Hardware(Chooser chooser) {
    this(chooser, _ -> true, false);
  }

  private Hardware(Chooser chooser, Predicate<Scheme> runs, boolean gpuFirst) {
    this(chooser, runs, gpuFirst, Runtime.getRuntime().availableProcessors());
  }

  private Hardware(Chooser chooser, Predicate<Scheme> runs, boolean gpuFirst, int threads) {
    this.chooser = chooser;
    this.runs = runs;
    this.gpuFirst = gpuFirst;
    this.threads = threads;
  }

  /**
   * The first GPU that passes its checks, through TornadoVM or else OpenCL; failing that, the
   * vector back end where the JVM can compile it.
   */
  public static Hardware auto() {
    return new Hardware((_, threads, warnings) -> processor(threads, warnings), _ -> true, true);
  }

  /** The Vector API. The JVM needs {@code --add-modules jdk.incubator.vector}. */
  public static Hardware vector() {
    return new Hardware(
        (_, threads, _) -> {
          if (!VectorBackend.isAvailable()) {
            throw new BadInputException(
                "--backend vector needs the JVM flag --add-modules jdk.incubator.vector");
          }
          return Collections.nCopies(threads, new VectorBackend());
        });
  }

  /** Plain Java: the reference that the others equal, and far slower. */
  public static Hardware scalar() {
    return new Hardware((_, threads, _) -> Collections.nCopies(threads, new ScalarBackend()));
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
    return new Hardware(
        chooser, runs, gpuFirst, Require.between("--threads", count, 1, MAX_THREADS));
  }

  /** Lets the processor run the schemes that a device would refuse for want of a kernel. */
  public Hardware orProcessor() {
    Chooser either =
        (scheme, count, warnings) ->
            runs.test(scheme)
                ? chooser.choose(scheme, count, warnings)
                : processor(count, warnings);
    return new Hardware(either, _ -> true, gpuFirst, threads);
  }

  Job.Backends backends(Scheme scheme, Consumer<String> warnings) {
    return (program, replicas) -> {
      Optional<Backend> gpu =
          gpuFirst ? DeviceChoice.gpu(scheme, program, replicas, warnings) : Optional.empty();
      return gpu.map(List::of).orElseGet(() -> chooser.choose(scheme, threads, warnings));
    };
  }

  private static Hardware on(DeviceChoice choice, List<String> ids) {
    return new Hardware(
        (scheme, _, warnings) -> choice.open(ids, scheme, warnings), choice::runs, false);
  }

  private static List<Backend> processor(int threads, Consumer<String> warnings) {
    if (VectorBackend.isAvailable() && VectorBackend.isCompiled()) {
      return Collections.nCopies(threads, new VectorBackend());
    }
    warnings.accept(
        "running on the slow scalar back end; start the JVM "
            + (VectorBackend.isAvailable()
                ? "with its optimising compiler, C2, which -Xint and -XX:TieredStopAtLevel turn off"
                : "with --add-modules jdk.incubator.vector"));
    return Collections.nCopies(threads, new ScalarBackend());
  }
}

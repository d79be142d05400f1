package gridlock.experiment;

import gridlock.BadInputException;
import gridlock.internal.Require;
import gridlock.internal.kernels.Backend;
import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.kernels.device.Devices;
import gridlock.internal.kernels.scalar.ScalarBackend;
import gridlock.internal.kernels.vector.VectorBackend;
import gridlock.internal.work.DeviceChoice;
import gridlock.internal.work.Schemes;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Where an experiment runs. The choice never changes a result. Immutable. */
public final class Hardware {
  /** Gives a back end for each worker. */
  interface Chooser {
    List<Backend> choose(Scheme scheme, int threads, Consumer<String> warnings);
  }

  /** The most threads of a CPU back end. */
  public static final int MAX_THREADS = 4096;

  private final Chooser chooser;
  private final int threads;

  Hardware(Chooser chooser) {
    this(chooser, Runtime.getRuntime().availableProcessors());
  }

  private Hardware(Chooser chooser, int threads) {
    this.chooser = chooser;
    this.threads = threads;
  }

  /**
   * The first GPU that passes its check; failing that, the vector back end where the JVM can
   * compile it.
   */
  public static Hardware auto() {
    return new Hardware(Hardware::best);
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
    List<String> ids = List.of(devices);
    return new Hardware(
        (scheme, _, warnings) -> {
          DeviceChoice.requireKernel(scheme);
          try {
            return DeviceChoice.pick(Devices.find(), ids).stream()
                .map(device -> device.open(Schemes.of(scheme), warnings))
                .toList();
          } catch (DeviceException e) {
            throw new BadInputException("--backend tornado cannot run: " + e.getMessage(), e);
          }
        });
  }

  /** The threads of a CPU back end; by default one for each processor that the JVM may use. */
  public Hardware withThreads(int count) {
    return new Hardware(chooser, Require.between("--threads", count, 1, MAX_THREADS));
  }

  List<Backend> backends(Scheme scheme, Consumer<String> warnings) {
    return chooser.choose(scheme, threads, warnings);
  }

  private static List<Backend> best(Scheme scheme, int threads, Consumer<String> warnings) {
    if (Schemes.of(scheme).runsOnDevices() && Devices.hasRuntime()) {
      try {
        Optional<Backend> gpu = DeviceChoice.firstGpu(Devices.find(), scheme, warnings);
        if (gpu.isPresent()) {
          return List.of(gpu.get());
        }
      } catch (DeviceException e) {
        warnings.accept("running on the processor: " + e.getMessage());
      }
    }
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

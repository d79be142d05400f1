package gridlock.internal.kernels.opencl;

import gridlock.internal.kernels.device.Device;
import gridlock.internal.kernels.device.DeviceException;
import gridlock.internal.kernels.sharedclock.SharedClockProgram;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Tries the OpenCL drivers in a process of their own, where they may crash or hang. Where the
 * {@link GpuHints} rule a GPU out, or a recent try found none, no process is started.
 */
public final class GpuProbe {
  /** A first compilation can take a slow driver tens of seconds. */
  private static final int TIMEOUT_SECONDS = 60;

  /** What the drivers did. */
  public enum Verdict {
    GPU(40, ""),
    NO_GPU(41, ""),
    REFUSED(42, "the GPU fails its check; see gridlock devices"),
    CRASHED(-1, "an OpenCL driver crashes or hangs; check clinfo, then gridlock devices"),
    UNTRIED(-1, "no process could be started to try the OpenCL drivers");

    private final int exitStatus;
    private final String fault;

    Verdict(int exitStatus, String fault) {
      this.exitStatus = exitStatus;
      this.fault = fault;
    }

    /** What the user should hear of. */
    public Optional<String> fault() {
      return Optional.of(fault).filter(text -> !text.isEmpty());
    }

    /** Throws a {@link DeviceException} if loading the drivers would end this process. */
    public void requireNoCrash() {
      if (this == CRASHED) {
        throw new DeviceException(fault);
      }
    }
  }

  private static @Nullable Verdict known;

  private GpuProbe() {}

  /** Whether a GPU passes its check, found as cheaply as possible. */
  public static synchronized Verdict recent() {
    if (known == null) {
      GpuHints hints = hints();
      known =
          hints.promising()
              ? new ProbeCache(hints).read().orElseGet(GpuProbe::fresh)
              : Verdict.NO_GPU;
    }
    return known;
  }

  /** Tries the drivers now, whatever the hints or an earlier try say. */
  public static synchronized Verdict fresh() {
    Verdict verdict = inChild();
    GpuHints hints = hints();
    if (hints.promising()) {
      new ProbeCache(hints).write(verdict);
    }
    return verdict;
  }

  /** The child's side. It halts, since a driver's exit handlers are one more thing to fail. */
  public static void main(String[] args) {
    Runtime.getRuntime().halt(inThisProcess().exitStatus);
  }

  private static GpuHints hints() {
    return new GpuHints(new File("/"), System.getenv());
  }

  private static Verdict inThisProcess() {
    Verdict verdict = Verdict.NO_GPU;
    List<Device> devices;
    try {
      devices = OpenClDevices.find();
    } catch (DeviceException _) {
      return verdict;
    }
    for (Device gpu : devices.stream().filter(Device::isGpu).toList()) {
      try {
        gpu.open(SharedClockProgram.SCHEME, _ -> {});
        return Verdict.GPU;
      } catch (DeviceException _) {
        verdict = Verdict.REFUSED;
      }
    }
    return verdict;
  }

  private static Verdict inChild() {
    Process child;
    try {
      child = command().start();
    } catch (IOException | URISyntaxException | RuntimeException _) {
      return Verdict.UNTRIED;
    }
    try {
      if (!child.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        return Verdict.CRASHED;
      }
      return Arrays.stream(Verdict.values())
          .filter(verdict -> verdict.exitStatus == child.exitValue())
          .findFirst()
          .orElse(Verdict.CRASHED);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      return Verdict.UNTRIED;
    } finally {
      child.destroyForcibly();
    }
  }

  private static ProcessBuilder command() throws URISyntaxException {
    Path jdk = Path.of(System.getProperty("java.home"));
    Path classes =
        Path.of(GpuProbe.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    ProcessBuilder builder =
        new ProcessBuilder(
            jdk.resolve("bin/java").toString(),
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            // A crash leaves no report in the user's folder.
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash",
            "--enable-native-access=ALL-UNNAMED",
            "-D" + Device.ASSUME_GPU + "=" + Boolean.getBoolean(Device.ASSUME_GPU),
            "-cp",
            classes.toString(),
            GpuProbe.class.getName());
    Map<String, String> environment = builder.environment();
    environment
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    Path chaining = jdk.resolve("lib/libjsig.so");
    if (Files.exists(chaining)) {
      environment.putIfAbsent("LD_PRELOAD", chaining.toString());
    }
    return builder.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
  }
}

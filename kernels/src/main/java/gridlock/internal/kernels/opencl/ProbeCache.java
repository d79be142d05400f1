package gridlock.internal.kernels.opencl;

import gridlock.internal.kernels.opencl.GpuProbe.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Remembers for a day that the drivers gave no usable GPU, so that runs on the processor do not
 * wait for them again. A GPU is never remembered: its driver is tried before each use.
 */
final class ProbeCache {
  private static final Duration LIFETIME = Duration.ofDays(1);

  private final Path file;

  ProbeCache(GpuHints hints) {
    String cache = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    Path folder =
        cache.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(cache);
    String key = Integer.toHexString((host() + hints.fingerprint()).hashCode());
    file = folder.resolve("gridlock").resolve("no-gpu-" + key);
  }

  Optional<Verdict> read() {
    try {
      return Files.getLastModifiedTime(file).toInstant().plus(LIFETIME).isAfter(Instant.now())
          ? Optional.of(Verdict.valueOf(Files.readString(file)))
          : Optional.empty();
    } catch (IOException | IllegalArgumentException _) {
      return Optional.empty();
    }
  }

  void write(Verdict verdict) {
    try {
      if (verdict == Verdict.GPU || verdict == Verdict.UNTRIED) {
        Files.deleteIfExists(file);
      } else {
        Files.createDirectories(file.getParent());
        Files.writeString(file, verdict.name());
      }
    } catch (IOException _) {
      // Without a cache, the next run only tries again.
    }
  }

  /** A cluster's nodes share the folder. */
  private static String host() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/hostname"));
    } catch (IOException _) {
      return "";
    }
  }
}

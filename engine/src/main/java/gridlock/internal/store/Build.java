package gridlock.internal.store;

import gridlock.internal.Digest;
import gridlock.internal.kernels.Batch;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;

/**
 * Names the code that computes results, by a digest of the engine's and the kernels' files. A
 * version number would not tell an edited source tree from the release.
 */
public final class Build {
  public static final String CURRENT = current();

  private Build() {}

  private static String current() {
    try {
      return of(List.of(location(Build.class), location(Batch.class)));
    } catch (IOException | URISyntaxException | RuntimeException _) {
      // A class loader need not say where its classes come from.
      return "unknown";
    }
  }

  /** The same for jars as for folders of their files, whenever they were compiled. */
  static String of(List<Path> locations) throws IOException {
    SortedMap<String, Long> checksums = new TreeMap<>();
    for (Path location : locations) {
      if (Files.isDirectory(location)) {
        addFolder(location, checksums);
      } else {
        try (ZipFile jar = new ZipFile(location.toFile())) {
          jar.stream()
              .filter(entry -> !entry.isDirectory())
              .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
        }
      }
    }
    long digest = 0;
    for (var file : checksums.entrySet()) {
      // The same sources are built with and without the TornadoVM back end.
      if (file.getKey().startsWith("gridlock/") && !file.getKey().contains("/tornado/")) {
        digest = Digest.add(digest, file.getValue());
      }
    }
    return HexFormat.of().toHexDigits(digest).substring(0, 12);
  }

  private static void addFolder(Path folder, SortedMap<String, Long> checksums) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        CRC32 checksum = new CRC32();
        checksum.update(Files.readAllBytes(file));
        String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
        checksums.put(name, checksum.getValue());
      }
    }
  }

  private static Path location(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}

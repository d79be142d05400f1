package gridlock.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import gridlock.BadInputException;
import gridlock.experiment.Monitor;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file that names the process at work in a folder, and which that process keeps renewing. It
 * guards where a lock holds on one node only, as on Lustre mounted with {@code localflock}.
 */
public final class Lease implements AutoCloseable {
  public static final String NAME = ".lease";

  /** A holder that has been silent for this long counts as dead. */
  private static final Duration TERM = Duration.ofSeconds(60);

  private static final Duration RENEWAL = Duration.ofSeconds(2);
  private static final Duration LOOK = Duration.ofMillis(100);
  private static final Pattern HOLDER = Pattern.compile("lease \\d+\nhost (.*)\npid (\\d{1,18})\n");
  private static final Pattern PROGRESS =
      Pattern.compile(
          "\nphase (PILOT|SIMULATE|RECORD)\nmillionths (\\d{1,7})\nmilliseconds (\\d{1,18})\n");
  private static final String HOST = hostName();

  /** What the file says, and when it was last renewed. */
  private record Holder(String text, Instant renewed) {
    boolean isExpired() {
      return renewed.plus(TERM).isBefore(Instant.now());
    }

    boolean isAlive() {
      return !isExpired()
          && localProcess().map(pid -> ProcessHandle.of(pid).isPresent()).orElse(true);
    }

    /** The holder's process id, if it runs on this host. */
    Optional<Long> localProcess() {
      Matcher fields = HOLDER.matcher(text);
      return fields.lookingAt() && fields.group(1).equals(HOST)
          ? Optional.of(Long.parseLong(fields.group(2)))
          : Optional.empty();
    }

    String name() {
      Matcher fields = HOLDER.matcher(text);
      return fields.lookingAt()
          ? "process " + fields.group(2) + " on " + fields.group(1)
          : "an unknown process";
    }
  }

  private final Path folder;
  private final Path file;
  private final String identity =
      "lease 2\nhost %s\npid %s\ntoken %x\n"
          .formatted(HOST, ProcessHandle.current().pid(), ThreadLocalRandom.current().nextLong());
  private volatile @Nullable Progress shown;
  private long renewals;
  private boolean held;

  private Lease(Path folder) {
    this.folder = folder;
    file = folder.resolve(NAME);
  }

  /**
   * Refuses a folder whose lease is being renewed, and waits for one that is not to expire.
   *
   * @param locked whether this process has the folder's lock, so that no other on this host does
   */
  static Lease take(Path folder, boolean locked, Consumer<String> warnings) {
    Lease lease = new Lease(folder);
    try {
      Optional<Holder> holder = read(lease.file);
      if (holder.isPresent()) {
        if (!locked || holder.get().localProcess().isEmpty()) {
          lease.awaitExpiry(holder.get(), warnings);
        }
        Files.deleteIfExists(lease.file);
      }
      lease.create();
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(FolderLock.inUse(folder), e);
    } catch (IOException e) {
      warnings.accept(
          "cannot write %s: %s; let no other job write to the folder"
              .formatted(lease.file, AtomicFile.reason(e)));
    }
    return lease;
  }

  /** The process at work in the folder, in words. Takes no lock, so it disturbs no job. */
  public static Optional<String> holder(Path folder) {
    return living(folder).map(Holder::name);
  }

  /** How far that process had come at its last renewal, if it has said. */
  public static Optional<Progress> progress(Path folder) {
    Matcher fields = PROGRESS.matcher(living(folder).map(Holder::text).orElse(""));
    if (!fields.find()) {
      return Optional.empty();
    }
    double share = Double.parseDouble(fields.group(2)) / 1e6;
    double seconds = Double.parseDouble(fields.group(3)) / 1e3;
    return Optional.of(new Progress(Monitor.Phase.valueOf(fields.group(1)), share, seconds));
  }

  void show(Progress progress) {
    shown = progress;
  }

  /** Refuses to go on if another job took the folder, say while this one was suspended. */
  synchronized void require() {
    try {
      if (held && !isOwn() && Files.isDirectory(folder)) {
        throw new BadInputException(
            "%s was taken over by another Gridlock job%s; this one stops, and writes nothing more"
                .formatted(folder, holder(folder).map(name -> " (" + name + ")").orElse("")));
      }
    } catch (IOException _) {
      // The write that follows reports a file system in trouble.
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (held && isOwn()) {
        Files.delete(file);
      }
    } catch (IOException _) {
      // It expires by itself.
    }
    held = false;
  }

  private synchronized void create() throws IOException {
    Files.createFile(file);
    try {
      write();
    } catch (IOException e) {
      Files.deleteIfExists(file);
      throw e;
    }
    held = true;
    Thread.ofPlatform().name("gridlock-lease").daemon().start(this::keepRenewing);
  }

  private void keepRenewing() {
    do {
      LockSupport.parkNanos(RENEWAL.toNanos());
    } while (renew());
  }

  /** Returns false once the lease is closed. */
  private synchronized boolean renew() {
    try {
      if (held && isOwn()) {
        write();
      }
    } catch (IOException _) {
      // The next renewal may succeed, and require() notices a takeover.
    }
    return held;
  }

  /** In place, so that a renewal needs no room on a full disk. */
  private void write() throws IOException {
    Progress now = shown;
    String progress =
        now == null
            ? ""
            : "phase %s\nmillionths %s\nmilliseconds %s\n"
                .formatted(now.phase(), (int) (now.share() * 1e6), (long) (now.seconds() * 1e3));
    Files.writeString(
        file, identity + "renewal " + renewals++ + "\n" + progress, StandardOpenOption.WRITE);
  }

  private boolean isOwn() throws IOException {
    return read(file).filter(holder -> holder.text().startsWith(identity)).isPresent();
  }

  private void awaitExpiry(Holder first, Consumer<String> warnings) throws IOException {
    // Counting the looks bounds the wait where the holder's clock is ahead.
    for (long look = 0; !first.isExpired() && look < TERM.dividedBy(LOOK); look++) {
      if (look == 2 * RENEWAL.dividedBy(LOOK)) {
        warnings.accept(
            "%s was in use by %s; waiting up to %s s to be sure that it has ended"
                .formatted(folder, first.name(), TERM.toSeconds()));
      }
      LockSupport.parkNanos(LOOK.toNanos());
      Optional<Holder> now = read(file);
      if (now.isEmpty()) {
        return;
      }
      if (!now.get().text().equals(first.text()) || Thread.currentThread().isInterrupted()) {
        throw new BadInputException(FolderLock.inUse(folder) + " (" + now.get().name() + ")");
      }
    }
  }

  private static Optional<Holder> living(Path folder) {
    try {
      return read(folder.resolve(NAME)).filter(Holder::isAlive);
    } catch (IOException _) {
      return Optional.empty();
    }
  }

  /** Opens the file anew each time, which makes a network file system look for changes. */
  private static Optional<Holder> read(Path file) throws IOException {
    try {
      String text = new String(Files.readAllBytes(file), UTF_8);
      return Optional.of(new Holder(text, Files.getLastModifiedTime(file).toInstant()));
    } catch (NoSuchFileException _) {
      return Optional.empty();
    }
  }

  /** Not from InetAddress, which may wait for a name server. */
  private static String hostName() {
    try {
      return Files.readAllLines(Path.of("/proc/sys/kernel/hostname")).getFirst();
    } catch (IOException _) {
      return System.getenv().getOrDefault("HOSTNAME", "localhost");
    }
  }
}

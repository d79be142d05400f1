package gridlock.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A lease without a lock is what one node sees of another under Lustre's localflock. */
class LeaseTest {
  private static final String FORMAT_1 = "lease 1\nhost node-7\npid 4242\ntoken 5eed\nrenewal 12\n";

  @TempDir Path folder;

  @Test
  void aLeaseThatIsRenewedKeepsOthersOutWithoutALock() {
    try (Lease _ = Lease.take(folder, false, _ -> {})) {
      assertThatThrownBy(() -> Lease.take(folder, false, _ -> {}))
          .hasMessageContaining("in use by another Gridlock job");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aLockOnThisNodeDoesNotOverrideAJobOnAnother() throws IOException {
    Path file = Files.writeString(folder.resolve(Lease.NAME), FORMAT_1);
    assertThat(Lease.holder(folder)).contains("process 4242 on node-7");
    AtomicInteger renewals = new AtomicInteger(12);
    try (ScheduledExecutorService otherNode = Executors.newSingleThreadScheduledExecutor()) {
      Runnable renew =
          () ->
              AtomicFile.write(
                  file,
                  out ->
                      out.write(
                          FORMAT_1.replace("12", "" + renewals.incrementAndGet()).getBytes(UTF_8)));
      otherNode.scheduleWithFixedDelay(renew, 0, 20, TimeUnit.MILLISECONDS);
      assertThatThrownBy(() -> FolderLock.take(folder, _ -> {}))
          .hasMessageContaining("in use by another Gridlock job (process 4242 on node-7)");
    }

    Files.setLastModifiedTime(file, FileTime.from(Instant.now().minusSeconds(61)));
    assertThat(Lease.holder(folder)).isEmpty();
    try (FolderLock _ = FolderLock.take(folder, _ -> {})) {
      assertThat(file).content().contains("pid " + ProcessHandle.current().pid());
    }
  }
}

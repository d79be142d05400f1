package gridlock.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressTest {
  @Test
  void aLogGetsALineNowAndThen() {
    StringWriter log = new StringWriter();
    AtomicLong second = new AtomicLong();
    Progress progress =
        new ProgressLog(new PrintWriter(log), () -> Instant.ofEpochSecond(second.get()));
    // The second half of a job that was resumed, in a day.
    for (; second.get() < 86_400; second.incrementAndGet()) {
      progress.show(0.5 + 0.5 * second.get() / 86_400);
    }
    assertThat(log.toString().lines().toList())
        .hasSize(53)
        .contains("1970-01-01T00:01:00Z 50.0% done, about 23 h 59 min left")
        .contains("1970-01-01T12:02:00Z 75.0% done, about 11 h 58 min left");
  }

  @ParameterizedTest
  @CsvSource({"12.4,12 s", "5369,89 min", "7190,2 h 0 min", "630000,7 days 7 h"})
  void durationsReadAsPeopleSayThem(double seconds, String text) {
    assertThat(ProgressText.duration(seconds)).isEqualTo(text);
  }
}

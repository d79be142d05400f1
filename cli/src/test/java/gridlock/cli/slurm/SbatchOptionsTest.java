package gridlock.cli.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SbatchOptionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--mem-per-cpu=4G -c 8 --gres gpu:1|--mem-per-cpu=4G -c 8",
        "--constraint avx512 -G2 --exclude=n7 --exclus|--constraint avx512 --exclude=n7",
        "--mail-type END --part=long --acc physics --gpus-per-n 4|--mail-type END --part=long --acc physics",
        "-Hp long --dep afterok:3 -J mine --out=log --mem 9G|-p long --mem 9G",
        "--gpus 1 --mem-per-gpu=32G|--mem=32G"
      })
  void theMergeTakesAllButGpusAndWhatConcernsTheTasks(String given, String kept) {
    assertThat(String.join(" ", parse(given).of(Part.MERGE).words())).isEqualTo(kept);
  }

  @ParameterizedTest
  @CsvSource({
    "-t1,15",
    "--time=10,150",
    "--time 6:40,100",
    "-t 0:8:00,120",
    "-t 0-0:4,60",
    "-t 7-0,300",
    "--time=UNLIMITED,120",
    "--time-min=2,120",
    "-t 60 -t 2,30"
  })
  void theSignalComesAQuarterOfTheLimitEarlyAndFiveMinutesAtMost(String given, int seconds) {
    assertThat(parse(given).signal()).isEqualTo("--signal=B:USR1@" + seconds);
  }

  @Test
  void aSubmissionInFormat1Opens() {
    Submission stored = Submission.in(Path.of("src/test/resources/job-1")).orElseThrow();
    assertThat(stored.options().words()).containsExactly("--time=12:00:00", "-A", "physics");
    assertThat(stored)
        .isEqualTo(
            new Submission(
                Path.of("/scratch/results/long"),
                Path.of("/scratch"),
                16,
                2,
                stored.options(),
                "north",
                List.of("4711", "4712")));
  }

  private static SbatchOptions parse(String line) {
    return SbatchOptions.parse(List.of(line.split(" ")));
  }
}

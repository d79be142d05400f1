package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What release 0.2.0 left in folders beside its checkpoints. The files are never regenerated. */
class ReleasedFoldersTest {
  private static final Path STORED = Path.of("src/test/resources");

  /** The job that all these folders belong to. */
  private static final Path JOB = STORED.resolve("format-2/shared-clock-auto");

  @TempDir Path out;
  @TempDir Path bin;

  @Test
  void aWholeMergeReplacesAPartialOneAndRemovesOnlyItsFiles() throws IOException {
    Cli.copy(STORED.resolve("merge-1"), out);
    Files.createDirectory(out.resolve("plots"));
    for (String name : List.of("report.html", "plots/map.svg", "series.csv", "notes.txt")) {
      Files.writeString(out.resolve(name), "earlier");
    }
    Cli.ok("merge {} --no-report --out {}", JOB.resolve("shards"), out);
    StoredResults.assertRepeated(JOB, out);
    assertThat(out.resolve("report.html")).doesNotExist();
    assertThat(out.resolve("plots/map.svg")).doesNotExist();
    assertThat(out.resolve("notes.txt")).hasContent("earlier");
  }

  @Test
  void aPartialMergeYieldsNeitherToFewerShardsNorToAnotherJob() throws IOException {
    Cli.copy(STORED.resolve("merge-1"), out);
    Cli fewer = Cli.run("merge {} --partial --out {}", JOB.resolve("shards/shard-1"), out);
    assertThat(fewer.err()).contains("shards that this merge lacks");
    Cli other = Cli.run("merge {} --out {}", JOB.resolveSibling("auto-sweep/shards"), out);
    assertThat(other.err()).contains("already holds");
    assertThat(out.resolve("summary.json"))
        .hasSameBinaryContentAs(STORED.resolve("merge-1/summary.json"));
  }

  @Test
  void aLeaseNamesItsHolderUntilItExpires() throws IOException {
    Cli.copy(STORED.resolve("lease-1"), out);
    Files.copy(JOB.resolve("measurement/checkpoint.bin"), out.resolve("checkpoint.bin"));
    assertThat(Cli.ok("status {}", out).out()).contains("running", "on node-7");
    Files.setLastModifiedTime(
        out.resolve(".lease"), FileTime.from(Instant.now().minus(Duration.ofHours(1))));
    Cli.ok("resume {}", out);
    StoredResults.assertRepeated(JOB, out);
  }

  @Test
  void aSubmittedJobIsResubmittedWithItsOwnScriptsAndMerged() throws Exception {
    Cli.copy(STORED.resolve("submitted-1"), out);
    Path record = out.resolve("job.json");
    Files.writeString(
        record, Files.readString(record).replaceAll("/data(/results/long)?", out.toString()));
    script("squeue", "");
    script("sbatch", "echo \"$*\" >>\"$(dirname \"$0\")/calls\"; echo 5000");

    JsonNode status = withScripts("status {} --json").json();
    assertThat(status.get("missing").toString()).isEqualTo("[1]");
    assertThat(status.at("/shards/1/state").asText()).isEqualTo("stopped");
    withScripts("resubmit {}");
    assertThat(Files.readAllLines(bin.resolve("calls")))
        .satisfiesExactly(
            array ->
                assertThat(array)
                    .contains("--array=1%1", "--time=10", "-A physics")
                    .endsWith(out + "/job.sh"),
            merge -> assertThat(merge).contains("afterok:5000").endsWith(out + "/merge.sh"));
    for (String name : List.of("job.sh", "merge.sh")) {
      assertThat(out.resolve(name))
          .hasSameBinaryContentAs(STORED.resolve("submitted-1").resolve(name));
    }

    Cli.ok("resume {}", out.resolve("shard-1"));
    Cli.ok("merge {} --no-report --out {}", out, out);
    StoredResults.assertRepeated(JOB, out);
    assertThat(withScripts("status {} --json").json().get("finished").asBoolean()).isTrue();
  }

  /** With scripts in the place of Slurm's commands, and no cluster for any other to find. */
  private Cli withScripts(String line) throws Exception {
    ProcessBuilder builder = new ProcessBuilder(Cli.java("-XX:TieredStopAtLevel=1"));
    builder.command().addAll(Cli.words(line, out));
    builder.environment().put("SLURM_CONF", "/dev/null");
    builder.environment().put("PATH", bin + File.pathSeparator + System.getenv("PATH"));
    Cli result = Cli.finish(builder.start());
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  private void script(String name, String body) throws IOException {
    Path file = Files.writeString(bin.resolve(name), "#!/bin/bash\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }
}

package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import gridlock.cli.output.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jobs on a real Slurm, submitted through the launcher. */
class ClusterTest {
  private static final String AWKWARD = "it's a \"$(folder)\" #100%a";
  private static final String MODEL =
      " --p 0.12 --eta 0.9 --seed 1 --scheme pairwise --replicas 45";

  private static final String BRAKE = "-XX:CompileCommand=exclude,gridlock.internal.kernels.*::*";

  @TempDir static Path home;
  private static Slurm slurm;

  @TempDir Path folder;
  private SourceTree source;
  private Path out;

  @BeforeAll
  static void startSlurm() throws Exception {
    slurm = new Slurm(home);
    assumeTrue(Slurm.isInstalled(), "Slurm and munge are not installed");
    slurm.start();
  }

  @AfterAll
  static void stopSlurm() throws IOException {
    slurm.close();
  }

  @BeforeEach
  void layOutATree() throws IOException {
    source = new SourceTree(folder);
    out = Files.createDirectory(folder.resolve(AWKWARD)).resolve("out");
  }

  @Test
  void aJobOutlivesItsTimeLimitAndItsSourceTree() throws Exception {
    Path graph = out.resolveSibling("a graph");
    Cli.ok("graph write lattice:L=12 --out {}", graph);
    String job = "run --graph {} --warmup 1000 --time 2000 --out {}" + MODEL;
    // Interpreted, the first task is far from done when its signal comes.
    Path brake = Files.writeString(folder.resolve("flags"), BRAKE);
    ProcessBuilder submit =
        source.launcher(
            "submit --shards 2 --hold --cpus-per-task 1 -p all --time=60 -- "
                + job
                + " --backend scalar --checkpoint-every 0.2",
            graph,
            out);
    submit.environment().put("GRIDLOCK_JAVA_OPTS", "-XX:TieredStopAtLevel=1 @" + brake);
    String array = array(slurm.run(submit));
    source.write(SourceTree.SOURCE, "broken");
    source.write("scripts/jvm-flags.sh", "half an edit (");
    Folder.deleteTree(source.tree.resolve(".build"));

    // The last task has the array's own number, so a careless requeue would hit them all.
    assertThat(slurm.run("scontrol release " + array + "_1")).isEmpty();
    slurm.await(
        "a second checkpoint", () -> Files.exists(out.resolve("shard-1/checkpoint.previous.bin")));
    Files.writeString(brake, "");
    assertThat(slurm.run("scontrol release " + array + "_0")).isEmpty();
    assertThat(slurm.run("scancel --batch --signal=USR1 " + array + "_1")).isEmpty();
    awaitAnEmptyQueue();

    assertThat(out.resolve("shard-1.log"))
        .content()
        .contains("stopped and saved", "requeueing", "1 thread");
    assertThat(out.resolve("shard-0.log")).content().doesNotContain("stopped");
    assertThat(Double.parseDouble(Files.readString(out.resolve("shard-1.stops")))).isPositive();
    assertThat(source.builds()).isEqualTo(1);
    assertEqualsTheWhole(job, graph);
    assertThat(out.resolve("report.html")).exists();
  }

  @Test
  void thePilotsAndTheRecordingOutliveTheirTimeLimits() throws Exception {
    String job = "run --graph {} --warmup auto --time 3000 --record 32 --out {}" + MODEL;
    // Interpreted, each phase is far from done when its signal comes.
    Path brake = Files.writeString(folder.resolve("flags"), BRAKE);
    ProcessBuilder submit =
        source.launcher(
            "submit --shards 2 --time=60 -- " + job + " --checkpoint-every 0.2",
            "lattice:L=12",
            out);
    submit.environment().put("GRIDLOCK_JAVA_OPTS", "-XX:TieredStopAtLevel=1 @" + brake);
    Matcher jobs =
        Pattern.compile("pilot job (\\d+), job array \\d+, merge job (\\d+)")
            .matcher(slurm.run(submit));
    assertThat(jobs.find()).isTrue();
    assertThat(slurm.run("scontrol hold " + jobs.group(2))).isEmpty();

    signalOnceItHasSaved(jobs.group(1), out.resolve("shard-0"), brake);
    slurm.await("the shards", () -> gridlock("status {}", out).contains("not merged yet"));
    Files.writeString(brake, BRAKE);
    assertThat(slurm.run("scontrol release " + jobs.group(2))).isEmpty();
    signalOnceItHasSaved(jobs.group(2), out, brake);
    awaitAnEmptyQueue();

    assertThat(out.resolve("pilots.log"))
        .content()
        .containsSubsequence("pilot runs", "requeueing", "pilot runs", "the pilots are finished");
    assertThat(out.resolve("merge.log"))
        .content()
        .containsSubsequence("recorded", "requeueing", "recorded", "wrote");
    for (String log : List.of("shard-0.log", "shard-1.log")) {
      assertThat(out.resolve(log)).content().doesNotContain("pilot runs", "recorded");
    }
    assertEqualsTheWhole(job, "lattice:L=12");
    assertThat(out.resolve("states.npy"))
        .hasSameBinaryContentAs(folder.resolve("whole/states.npy"));
  }

  /** Sends the signal of a time limit, and lets the job go on at full speed. */
  private static void signalOnceItHasSaved(String job, Path saved, Path brake) throws Exception {
    slurm.await(
        "a second checkpoint", () -> Files.exists(saved.resolve("checkpoint.previous.bin")));
    Files.writeString(brake, "");
    assertThat(slurm.run("scancel --batch --signal=USR1 " + job)).isEmpty();
  }

  @Test
  void resubmitAddsWhatIsMissingWithTheOriginalOptions() throws Exception {
    String job = "run --graph {} --warmup 10 --time 20 --no-report --out {}" + MODEL;
    String comment = AWKWARD + "\\";
    String first =
        array(
            gridlock(
                "submit --shards 2 --throttle 1 -H --comment {} -t 7 -- "
                    + job
                    + " --threads 1 --backend scalar",
                comment,
                "lattice:L=4",
                out));
    assertThat(gridlock("resubmit {}", out)).contains("missing nothing");
    slurm.run("scancel " + first + "_1");
    assertThat(gridlock("status {}", out))
        .contains("queued: 0 ", "missing: 1 ", "gridlock resubmit");

    String second = array(gridlock("resubmit {} --hold", out));
    String options = "squeue -h -o %K|%l|%k -j ";
    assertThat(slurm.run(options + second)).isEqualTo("1%1|7:00|" + comment + "\n");
    String byHand = slurm.run("sbatch --parsable --hold {}", out.resolve("job.sh")).strip();
    assertThat(slurm.run(options + byHand)).isEqualTo("0-1%1|7:00|" + comment + "\n");
    slurm.run("scancel " + byHand);

    assertThat(slurm.run("scontrol release " + first + "_0," + second)).isEmpty();
    awaitAnEmptyQueue();
    assertEqualsTheWhole(job, "lattice:L=4");
    assertThat(out.resolve("report.html")).doesNotExist();
    assertThat(gridlock("status {}", out)).isEqualTo("finished and merged: 2 shards\n");
  }

  @Test
  void tooManyShardsNameTheLimitAndLeaveTheFolderFree() throws Exception {
    assertThat(gridlock("submit --shards 9 -- run --graph lattice:L=4 --out {}" + MODEL, out))
        .contains("--shards may be at most the cluster's MaxArraySize, which is 8");
    assertThat(out.toFile().list()).containsExactly(".lock");
  }

  private String gridlock(String line, Object... values) throws IOException {
    return slurm.run(source.launcher(line, values));
  }

  private static String array(String said) {
    Matcher array = Pattern.compile("job array (\\d+), merge job").matcher(said);
    assertThat(array.find()).as(said).isTrue();
    return array.group(1);
  }

  private static void awaitAnEmptyQueue() throws Exception {
    slurm.await("an empty queue", () -> slurm.run("squeue -h").isBlank());
  }

  private void assertEqualsTheWhole(String job, Object graph) throws IOException {
    Cli.ok(job, graph, folder.resolve("whole"));
    assertThat(Cli.data(out)).isEqualTo(Cli.data(folder.resolve("whole")));
  }
}

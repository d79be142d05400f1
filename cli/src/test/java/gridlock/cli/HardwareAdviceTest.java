package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HardwareAdviceTest {
  private static final String RUN =
      "run --graph lattice:L=4 --p 0.1 --time 10 --warmup 10 --no-report --json --out {}";

  @TempDir Path folder;

  @Test
  void withoutTheOptimisingCompilerAutoIsScalar() throws Exception {
    List<String> line = Cli.java("-XX:TieredStopAtLevel=1", "--add-modules=jdk.incubator.vector");
    line.addAll(Cli.words(RUN, folder.resolve("slow")));
    assertThat(Cli.finish(new ProcessBuilder(line).start()).err())
        .contains("scalar back end", "C2");
    assertThat(Cli.ok(RUN, folder.resolve("fast")).err()).contains("vector back end");
  }

  @Test
  void idleThreadsAreOfferedReplicas() {
    assertThat(Cli.ok(RUN + " --threads 5 --replicas 64", folder.resolve("few")).err())
        .contains("only 2 of 5 threads", "--replicas 160");
    assertThat(Cli.ok(RUN + " --threads 5 --replicas 160", folder.resolve("enough")).err())
        .doesNotContain("of 5 threads");
  }
}

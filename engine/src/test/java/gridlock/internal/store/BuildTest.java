package gridlock.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildTest {
  @Test
  void theNameFollowsTheCodeAndNotItsPackaging(@TempDir Path folder) throws IOException {
    Path classes = folder.resolve("classes");
    Path code =
        Files.createDirectories(classes.resolve("gridlock/tornado")).resolveSibling("Rule.class");
    Files.writeString(code, "one");
    String first = Build.of(List.of(classes));

    Files.writeString(code.resolveSibling("tornado/Kernels.class"), "optional");
    Path jar = folder.resolve("code.jar");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");
    assertThat(Build.of(List.of(jar))).isEqualTo(first);

    Files.writeString(code, "two");
    assertThat(Build.of(List.of(classes))).isNotEqualTo(first);
    assertThat(Build.CURRENT).matches("[0-9a-f]{12}");
  }
}

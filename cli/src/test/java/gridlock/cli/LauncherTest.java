package gridlock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import gridlock.cli.output.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The real launcher scripts in a miniature source tree. Its Maven is a script that logs each build
 * and hands over the classes under test.
 */
class LauncherTest {
  private static final Path ROOT = Path.of("..");

  @TempDir Path folder;
  private Path tree;

  @BeforeEach
  void layOutATree() throws IOException {
    tree = folder.resolve("a tree");
    for (String name :
        List.of(
            "gridlock",
            "scripts/build.sh",
            "scripts/find-jdk.sh",
            "scripts/jvm-flags.sh",
            "scripts/jit-flags.sh")) {
      write(name, Files.readString(ROOT.resolve(name)));
    }
    for (String name :
        List.of("pom.xml", ".mvn/jvm.config", "cli/pom.xml", "cli/src/main/Source.java")) {
      write(name, "sound");
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(folder.resolve("built.jar")), manifest).close();
    write(
        "maven",
        """
        #!/bin/bash
        cd "$(dirname "$0")"
        echo built >>%1$s/builds
        grep -q sound cli/src/main/Source.java || { echo '[ERROR] Source.java: half an edit'; exit 1; }
        # With the file "together", a build waits until a second one has begun.
        while [ -e %1$s/together ] && [ "$(wc -l <%1$s/builds)" -lt 2 ]; do sleep 0.05; done
        mkdir -p cli/target/lib
        cp %1$s/built.jar cli/target/gridlock-cli-0.jar
        """
            .formatted(Shell.quote(folder.toString())));
  }

  @Test
  void aStaleBuildIsNeverRun() throws Exception {
    assertThat(finish(start()).out()).startsWith("gridlock 0.");
    assertThat(finish(start()).err()).isEmpty();
    assertThat(builds()).isEqualTo(1);

    write("cli/src/main/Source.java", "broken");
    Cli failed = finish(start());
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("half an edit", "failed.log");

    write("cli/src/main/Source.java", "sound again");
    assertThat(finish(start()).out()).startsWith("gridlock 0.");
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void twoFirstStartsAtOnceBothRunAndLeaveOneBuild() throws Exception {
    Files.createFile(folder.resolve("together"));
    for (Process process : List.of(start(), start())) {
      Cli result = finish(process);
      assertThat(result.out()).as(result.err()).startsWith("gridlock 0.");
    }
    assertThat(builds()).isEqualTo(2);
    try (Stream<Path> files = Files.walk(tree.resolve(".build"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".jar"))).hasSize(1);
    }
  }

  /**
   * The launcher finds this machine's JDK wherever it is, so the copy asks for one that is nowhere.
   */
  @Test
  void withoutTheJdkItSaysHowToGetOne() throws Exception {
    write(
        "scripts/find-jdk.sh",
        Files.readString(ROOT.resolve("scripts/find-jdk.sh")).replace("25", "925"));
    Cli result = finish(start());
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("no JDK 925 found", "apt install", "JAVA_HOME");
    assertThat(folder.resolve("builds")).doesNotExist();
  }

  /** The JVM passes over a pattern that matches nothing, and the start would only be slow. */
  @Test
  void theCompilerFlagsNameRealClasses() throws Exception {
    String flags =
        finish(
                new ProcessBuilder(
                        "bash",
                        "-c",
                        ". ../scripts/jvm-flags.sh; choose_flags; printf '%s\\n' \"${flags[@]}\"")
                    .start())
            .out();
    List<String> methods =
        new ClassFileImporter()
            .importPackages("gridlock.internal").stream()
                .flatMap(
                    type ->
                        type.getMethods().stream()
                            .map(method -> type.getName() + "::" + method.getName()))
                .toList();
    assertThat(
            Pattern.compile("CompileCommand=\\w+,(gridlock[^,\\n]+)")
                .matcher(flags)
                .results()
                .map(found -> found.group(1)))
        .isNotEmpty()
        .allMatch(
            pattern ->
                methods.stream()
                    .anyMatch(
                        Pattern.compile(pattern.replace(".", "\\.").replace("*", ".*"))
                            .asMatchPredicate()));
  }

  private void write(String name, String text) throws IOException {
    Path file = tree.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }

  private Process start() throws IOException {
    ProcessBuilder launcher = new ProcessBuilder(tree.resolve("gridlock").toString(), "--version");
    launcher.environment().remove("TORNADOVM_HOME");
    return launcher.start();
  }

  private static Cli finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Cli(process.waitFor(), out, err);
  }

  private int builds() throws IOException {
    return Files.readAllLines(folder.resolve("builds")).size();
  }
}

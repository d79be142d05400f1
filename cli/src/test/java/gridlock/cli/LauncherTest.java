package gridlock.cli;

import static gridlock.cli.Cli.finish;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherTest {
  @TempDir Path folder;
  private SourceTree source;

  @BeforeEach
  void layOutATree() throws IOException {
    source = new SourceTree(folder);
  }

  @Test
  void aStaleBuildIsNeverRun() throws Exception {
    assertThat(finish(start()).out()).startsWith("gridlock 0.");
    assertThat(finish(start()).err()).isEmpty();
    assertThat(source.builds()).isEqualTo(1);

    source.write(SourceTree.SOURCE, "broken");
    Cli failed = finish(start());
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("half an edit", "failed.log");

    source.write(SourceTree.SOURCE, "sound again");
    assertThat(finish(start()).out()).startsWith("gridlock 0.");
    assertThat(source.builds()).isEqualTo(3);
  }

  @Test
  void twoFirstStartsAtOnceBothRunAndLeaveOneBuild() throws Exception {
    Files.createFile(folder.resolve("together"));
    for (Process process : List.of(start(), start())) {
      Cli result = finish(process);
      assertThat(result.out()).as(result.err()).startsWith("gridlock 0.");
    }
    assertThat(source.builds()).isEqualTo(2);
    try (Stream<Path> files = Files.walk(source.tree.resolve(".build"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".jar"))).hasSize(1);
    }
  }

  /**
   * The launcher finds this machine's JDK wherever it is, so the copy asks for one that is nowhere.
   */
  @Test
  void withoutTheJdkItSaysHowToGetOne() throws Exception {
    source.write(
        "scripts/find-jdk.sh",
        Files.readString(SourceTree.ROOT.resolve("scripts/find-jdk.sh")).replace("25", "925"));
    Cli result = finish(start());
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err())
        .contains("no JDK 925 found", "apt install", "JAVA_HOME", "GRIDLOCK_JDK");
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

  @ParameterizedTest
  @CsvSource({"GRIDLOCK_JAVA_OPTS,-XX:+UseG1GC", "JAVA_TOOL_OPTIONS,-XX:+UseParallelGC"})
  void theUsersCollectorTakesThePlaceOfOurs(String variable, String flag) throws Exception {
    Cli result = run(Map.of(variable, flag + " -XX:+PrintCommandLineFlags"), "--version");
    assertThat(result.out())
        .as(result.err())
        .contains(flag, "gridlock 0.")
        .doesNotContain("UseSerialGC");
  }

  @ParameterizedTest
  @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8", "LANG=C"})
  void fileNamesAreReadWhateverTheLocale(String locale) throws Exception {
    // The shell spells the name, as this JVM's own locale may be unable to.
    String script =
        "name=$'gr\\303\\266\\303\\237e.txt'; echo 1 2 >$name; unset LC_ALL LC_CTYPE; "
            + locale
            + " \"$0\" graph info $name; status=$?; rm $name; exit $status";
    ProcessBuilder launcher = source.launcher("").directory(folder.toFile());
    Cli result =
        finish(launcher.command("bash", "-c", script, launcher.command().getFirst()).start());
    assertThat(result.status()).as(result.err()).isZero();
    assertThat(result.out() + result.err()).contains("gr\u00f6\u00dfe.txt");
  }

  @Test
  void aLaterJdkRunsWhenItIsNamed() throws Exception {
    source.write("jdk/release", "JAVA_VERSION=\"27.0.1\"\n");
    source.write("jdk/bin/java", "#!/bin/sh\necho the later JDK\n");
    Map<String, String> named = Map.of("GRIDLOCK_JDK", source.tree.resolve("jdk").toString());
    Cli later = run(named, "--version");
    assertThat(later.out()).contains("the later JDK");
    assertThat(later.err()).contains("tested on JDK 25, not 27");

    source.write("jdk/release", "JAVA_VERSION=\"21.0.1\"\n");
    Cli earlier = run(named, "--version");
    assertThat(earlier.status()).isEqualTo(2);
    assertThat(earlier.err()).contains("GRIDLOCK_JDK", "no JDK 25 or later");
  }

  @Test
  void anotherSdkVersionIsNeverUsed() throws Exception {
    // The right version leaves a build with the back end, which then serves every start.
    assertThat(run(sdk("right", "5.2.0-jdk25", ""), "--version").status()).isZero();
    Map<String, String> wrong = sdk("wrong", "5.2.0-jdk21", "-XX:+NoSuchFlag\n");
    String job = "run --graph lattice:L=4 --p 0.1 --warmup 1 --time 1 --no-report --out {}";
    Cli onCpu = run(wrong, job, folder.resolve("out"));
    assertThat(onCpu.status()).as(onCpu.err()).isZero();
    assertThat(source.builds()).isEqualTo(1);

    Cli asked = run(wrong, job + " --backend tornado", folder.resolve("other"));
    assertThat(asked.status()).isEqualTo(2);
    assertThat(asked.err())
        .contains("TORNADOVM_HOME", "holds TornadoVM 5.2.0-jdk21", "only with 5.2.0-jdk25");
  }

  @ParameterizedTest
  @ValueSource(strings = {"42", "52"})
  void theSdksPathReachesTheJvmAsItIsInAnyBash(String version) throws Exception {
    ProcessBuilder bash =
        new ProcessBuilder(
            "bash", "-c", ". ../scripts/jvm-flags.sh; add_tornado_flags; echo \"${flags[@]}\"");
    bash.environment()
        .putAll(sdk("R&D sdk", "5.2.0-jdk25", "--module-path .:${TORNADOVM_HOME}/share\n"));
    bash.environment().put("BASH_COMPAT", version);
    assertThat(finish(bash.start()).out())
        .isEqualTo("--module-path=" + source.tree + "/R&D sdk/share\n");
  }

  /** The JVM prints its flags from native code, as TornadoVM's driver does its errors. */
  @Test
  void withAnSdkNativeCodeCannotPrintAheadOfTheJson() throws Exception {
    Cli result = run(sdk("sdk", "5.2.0-jdk25", "-XX:+PrintCommandLineFlags\n"), "devices --json");
    assertThat(result.out()).as(result.err()).startsWith("{");
    assertThat(result.err()).contains("-XX:+PrintCommandLineFlags");
  }

  /** Lays out what the launcher looks for in an SDK, and returns the variable that names it. */
  private Map<String, String> sdk(String name, String version, String argfile) throws IOException {
    source.write(name + "/share/java/tornado/tornado-api-" + version + ".jar", "");
    source.write(name + "/tornado-argfile.template", argfile);
    return Map.of("TORNADOVM_HOME", source.tree.resolve(name).toString());
  }

  private Cli run(Map<String, String> environment, String line, Object... values) throws Exception {
    ProcessBuilder launcher = source.launcher(line, values);
    launcher.environment().putAll(environment);
    return finish(launcher.start());
  }

  private Process start() throws IOException {
    return source.launcher("--version").start();
  }
}

package gridlock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import gridlock.cli.output.Shell;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The real launcher scripts in a miniature source tree. Its Maven is a script that logs each build
 * and hands over the classes under test.
 */
final class SourceTree {
  static final Path ROOT = Path.of("..");
  static final String SOURCE = "cli/src/main/Source.java";

  final Path tree;
  private final Path folder;

  SourceTree(Path folder) throws IOException {
    this.folder = folder;
    tree = folder.resolve("a tree");
    write("gridlock", Files.readString(ROOT.resolve("gridlock")));
    try (Stream<Path> scripts = Files.list(ROOT.resolve("scripts"))) {
      for (Path script : scripts.toList()) {
        write("scripts/" + script.getFileName(), Files.readString(script));
      }
    }
    for (String name :
        List.of(
            "pom.xml",
            ".mvn/jvm.config",
            "cli/pom.xml",
            SOURCE,
            "kernels/src/main/tornado/gridlock/internal/kernels/tornado/Kernels.java")) {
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
        # Folders of classes cannot be archived, so the launcher need not try.
        mkdir -p cli/target/lib/training
        cp %1$s/built.jar cli/target/gridlock-cli-0.jar
        """
            .formatted(Shell.quote(folder.toString())));
  }

  void write(String name, String text) throws IOException {
    Path file = tree.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
  }

  /** The launcher with these arguments, as {@link Cli#words} reads them. */
  ProcessBuilder launcher(String line, Object... values) {
    List<String> command = new ArrayList<>(List.of(tree.resolve("gridlock").toString()));
    command.addAll(Cli.words(line, values));
    ProcessBuilder launcher = new ProcessBuilder(command);
    launcher.environment().keySet().removeAll(List.of("TORNADOVM_HOME", "GRIDLOCK_JDK"));
    // These runs are short, and the optimising compiler would only slow them.
    launcher.environment().put("GRIDLOCK_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    return launcher;
  }

  int builds() throws IOException {
    return Files.readAllLines(folder.resolve("builds")).size();
  }
}

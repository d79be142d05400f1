package gridlock.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import gridlock.cli.experiments.ExperimentCommand;
import gridlock.cli.experiments.Experiments;
import gridlock.experiment.Scheme;
import gridlock.internal.work.Schemes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which packages may know which; docs/development.md has the map. */
class ArchitectureTest {
  private static final int MOST_CLASSES = 20;

  /** The public classes through which a program starts work, and their private helpers. */
  private static final Set<String> ENTRIES =
      Set.of(
          "Simulation",
          "Checkpoints",
          "Hardware",
          "Escape",
          "Sweep",
          "GraphFile",
          "GraphSource",
          "GraphSpecification",
          "Generators",
          "ConfigurationModel",
          "NodeParameters",
          "NodeParameterFile",
          "Iterative",
          "Start",
          "QueueFile");

  private static final DescribedPredicate<JavaClass> API =
      resideInAnyPackage(
          "gridlock", "gridlock.experiment", "gridlock.graph", "gridlock.model", "gridlock.theory");

  private static final DescribedPredicate<JavaClass> ENTRY =
      API.and(
          describe(
              "are entry classes",
              type -> ENTRIES.contains(type.getName().replaceAll(".*\\.|\\$.*", ""))));

  private static final DescribedPredicate<JavaClass> IN_A_SCHEME =
      describe(
          "are in a scheme's package",
          type ->
              Arrays.stream(Scheme.values())
                  .map(Schemes::of)
                  .map(scheme -> scheme.compiler().getClass().getPackageName())
                  .anyMatch(type.getPackageName()::equals));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("jmh_generated"))
          .importPackages("gridlock");

  /**
   * Public classes cannot move, so a public package is two layers: values such as results, which
   * the internals make, and entry classes, which call the internals.
   */
  @Test
  void packagesFormNoCycle() {
    SliceAssignment layers =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            // The internals call neither the model's readers nor the solvers, so those stay whole.
            boolean entry = ENTRY.test(type) && !type.getPackageName().matches(".*(model|theory)");
            String format = type.getSimpleName().equals("GraphFormat") ? " formats" : "";
            return type.getPackageName().startsWith("gridlock")
                ? SliceIdentifier.of(type.getPackageName() + (entry ? " entries" : format))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages, with entry classes apart";
          }
        };
    slices().assignedFrom(layers).should().beFreeOfCycles().check(CLASSES);
  }

  /** The package gridlock.internal itself holds range checks and collections, which all may use. */
  @Test
  void onlyEntryClassesReachIntoTheInternals() {
    noClasses()
        .that(API.and(DescribedPredicate.not(ENTRY)))
        .and()
        .arePublic()
        .should()
        .dependOnClassesThat(resideInAPackage("gridlock.internal.*.."))
        .check(CLASSES);
  }

  @Test
  void theCpuBackEndsKnowNoScheme() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..kernels",
            "..kernels.cpu",
            "..kernels.scalar",
            "..kernels.vector",
            "..kernels.random")
        .should()
        .dependOnClassesThat(IN_A_SCHEME)
        .check(CLASSES);
  }

  @Test
  void oneClassOfTheEngineNamesTheSchemes() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..kernels..")
        .and()
        .doNotHaveSimpleName("Schemes")
        .should()
        .dependOnClassesThat(IN_A_SCHEME)
        .check(CLASSES);
  }

  /** Only its own classes, such as SweepOutcome for SweepCommand, may know an experiment too. */
  @Test
  void oneClassOfTheCommandLineNamesTheExperiments() {
    List<JavaClass> commands =
        CLASSES.get(ExperimentCommand.class).getAllSubclasses().stream()
            .filter(type -> !type.getModifiers().contains(JavaModifier.ABSTRACT))
            .toList();
    assertThat(commands).hasSameSizeAs(new Experiments());
    for (JavaClass command : commands) {
      noClasses()
          .that()
          .doNotBelongToAnyOf(Experiments.class)
          .and()
          .haveNameNotMatching(command.getName().replaceFirst("Command$", ".*"))
          .should()
          .dependOnClassesThat(describe("are " + command.getName(), command::equals))
          .check(CLASSES);
    }
  }

  /** ArchUnit sees no strings, so this looks for lines that name three of them. */
  @Test
  void noTextOfTheCommandLineListsTheExperiments() throws IOException {
    Pattern name = Pattern.compile("\\b(" + String.join("|", new Experiments()) + ")\\b");
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readAllLines(file))
            .as("%s", file)
            .noneMatch(
                line ->
                    name.matcher(line).results().map(MatchResult::group).distinct().count() > 2);
      }
    }
  }

  @Test
  void noPackageIsCrowded() {
    Map<String, Long> sizes =
        CLASSES.stream()
            .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    assertThat(sizes)
        .hasSizeGreaterThan(20)
        .allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(MOST_CLASSES));
  }
}

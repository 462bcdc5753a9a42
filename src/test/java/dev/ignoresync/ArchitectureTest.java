package dev.ignoresync;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.ignoresync");

  /** From the top down. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("rehearsal"),
          List.of("cli"),
          List.of("ui"),
          List.of("hooks"),
          List.of("sync", "admin"),
          List.of("plan", "merge"),
          List.of("vault", "worktree", "device"),
          List.of("aws", "folder", "process"),
          List.of("store"),
          List.of("keys", "disk"),
          List.of("model"));

  @Test
  void importsPointDownOnly() {
    List<String> notBelow = new ArrayList<>();
    for (List<String> layer : LAYERS) {
      notBelow.addAll(layer);
      for (String name : layer) {
        String[] forbidden =
            notBelow.stream()
                .filter(other -> !other.equals(name))
                .map(other -> "dev.ignoresync." + other)
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage("dev.ignoresync." + name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .allowEmptyShould(true)
            .check(CLASSES);
      }
    }
    assertThat(CLASSES)
        .allMatch(type -> notBelow.contains(type.getPackageName().replace("dev.ignoresync.", "")));
    slices().matching("dev.ignoresync.(*)").should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "software.amazon.., aws",
    "com.google.crypto.., keys",
    "javax.crypto.., keys",
    "picocli.., cli"
  })
  void eachLibraryStaysInItsPackage(String library, String owner) {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.ignoresync." + owner)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @Test
  void thePlannerIsPure() {
    noClasses()
        .that()
        .resideInAPackage("dev.ignoresync.plan")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "java.lang..",
            "java.util..",
            "org.jspecify..",
            "dev.ignoresync.plan",
            "dev.ignoresync.model")
        .check(CLASSES);
  }

  @Test
  void onlyTheEntryPointPrintsOrExits() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Main")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  /**
   * The records on every command's path spell out equals, since the JVM takes milliseconds to make
   * each generated one.
   */
  @Test
  void aRecordsOwnEqualsLooksAtEveryField() {
    assertThat(
            CLASSES.stream()
                .filter(type -> type.isRecord())
                .map(type -> type.getMethod("equals", Object.class))
                .filter(equals -> !equals.reflect().toString().contains(" final ")))
        .isNotEmpty()
        .allSatisfy(
            equals ->
                assertThat(equals.getFieldAccesses())
                    .map(access -> access.getName())
                    .containsAll(
                        Arrays.stream(equals.getOwner().reflect().getRecordComponents())
                            .map(component -> component.getName())
                            .toList()));
  }
}

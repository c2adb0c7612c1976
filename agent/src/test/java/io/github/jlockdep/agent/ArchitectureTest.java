package io.github.jlockdep.agent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Imports run one way, in the core and in the agent. */
class ArchitectureTest {
  private static final String VALIDATOR = "io.github.jlockdep.core.internal.validator";
  private static final int MOST_FILES = 20;

  /** Each knows only those before it. */
  private static final List<String> LAYERS =
      List.of(
          ".held",
          ".findings",
          ".order",
          ".waits",
          ".pools",
          ".contexts",
          ".declared",
          ".resources",
          "");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.jlockdep.core", "io.github.jlockdep.agent");

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.github.jlockdep.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void eachLayerOfTheValidatorKnowsOnlyThoseBeforeIt() {
    List<String> packages = LAYERS.stream().map(layer -> VALIDATOR + layer).toList();
    assertThat(filesByPackage().keySet())
        .filteredOn(name -> name.startsWith(VALIDATOR))
        .containsExactlyInAnyOrderElementsOf(packages);
    for (int i = 0; i < packages.size() - 1; i++) {
      String[] later = packages.subList(i + 1, packages.size()).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(packages.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(PRODUCT);
    }
  }

  @Test
  void eachPackageStatesItsJobAndStaysSmall() {
    assertThat(filesByPackage())
        .allSatisfy(
            (name, files) -> {
              assertThat(files).as(name).contains("package-info");
              assertThat(files)
                  .as(name)
                  .filteredOn(file -> !file.equals("package-info"))
                  .hasSizeLessThanOrEqualTo(MOST_FILES);
            });
  }

  private static Map<String, List<String>> filesByPackage() {
    return PRODUCT.stream()
        .filter(JavaClass::isTopLevelClass)
        .collect(
            Collectors.groupingBy(
                JavaClass::getPackageName,
                Collectors.mapping(JavaClass::getSimpleName, Collectors.toList())));
  }
}

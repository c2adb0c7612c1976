package io.github.jlockdep.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Builds three projects with the command that {@code -Dtest.gradle=} names. It takes minutes. */
@EnabledIfSystemProperty(named = "test.gradle", matches = ".+")
class GradleCommandIT {
  private static final String SETTINGS =
      """
      pluginManagement { repositories { REPOSITORIES } }
      rootProject.name = 'shop'
      include 'model', 'orders', 'stock'
      """;

  private static final String BUILD =
      """
      plugins { id 'io.github.jlockdep' version 'VERSION' }
      allprojects { repositories { REPOSITORIES } }
      subprojects {
        apply plugin: 'java'
        dependencies {
          if (project.name != 'model') testImplementation project(':model')
          testImplementation 'org.junit.jupiter:junit-jupiter-engine:JUNIT'
          testRuntimeOnly 'org.junit.platform:junit-platform-launcher:JUNIT'
        }
        test { useJUnitPlatform() }
      }
      """;

  private static final String SHOP =
      """
      package shop;

      public class Shop {
        static final Object LEDGER = new Object(), AUDIT = new Object();

        public static void pay() { synchronized (LEDGER) { synchronized (AUDIT) {} } }

        public static void audit() { synchronized (AUDIT) { synchronized (LEDGER) {} } }
      }
      """;

  private static final String BOTH_IN_TURN =
      """
      Thread payer = new Thread(Shop::pay);
      payer.start();
      Thread.sleep(200);
      Shop.audit();
      payer.join();
      """;

  @TempDir Path folder;

  @Test
  void findsAcceptsAndConfirmsWithBothCachesOn() throws Exception {
    writeBuild();

    assertThat(gradle(1, "check"))
        .contains("jlockdep has 1 finding: 1 warning", "shop.PayTest#runs", "shop.AuditTest#runs")
        .doesNotContain("deprecated", "jlockdep ERROR");
    assertThat(gradle(1, "check"))
        .contains("Reusing configuration cache", ":orders:test UP-TO-DATE", "has 1 finding");
    assertThat(gradle(0, "clean", "check", "-Pjlockdep.failOnError=false"))
        .contains(":orders:test FROM-CACHE", "has 1 finding", "The build goes on");

    Path rules = project().resolve("jlockdep.rules");
    Files.copy(project().resolve("build/reports/jlockdep/baseline.rules"), rules);
    assertThat(gradle(0, "check")).contains("Reusing configuration cache", "1 suppressed");
    Files.delete(rules);

    writeTest("stock", "AuditTest", BOTH_IN_TURN);
    assertThat(gradle(1, "check")).contains("jlockdep has 1 finding: 1 error");
    assertThat(gradle(1, "jlockdepConfirm"))
        .contains("This has happened", "gradle jlockdepConfirm -Pjlockdep.id=");
  }

  private void writeBuild() throws IOException {
    String repositories =
        "maven { url = '%s' }; maven { url = '%s'; content { excludeGroup 'io.github.jlockdep' } }"
            .formatted(
                Artifacts.publishTo(folder.resolve("repository")).toUri(),
                Path.of(System.getProperty("test.localRepository")).toUri());
    write("settings.gradle", SETTINGS.replace("REPOSITORIES", repositories));
    write(
        "build.gradle",
        BUILD
            .replace("VERSION", Artifacts.VERSION)
            .replace("JUNIT", Test.class.getPackage().getImplementationVersion())
            .replace("REPOSITORIES", repositories));
    write("model/src/main/java/shop/Shop.java", SHOP);
    writeTest("orders", "PayTest", "Shop.pay();");
    writeTest("stock", "AuditTest", "Shop.audit();");
  }

  private void writeTest(String project, String name, String body) throws IOException {
    write(
        project + "/src/test/java/shop/" + name + ".java",
        "package shop; class %s { @org.junit.jupiter.api.Test void runs() throws Exception { %s } }"
            .formatted(name, body));
  }

  private void write(String path, String text) throws IOException {
    Path file = project().resolve(path);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private Path project() {
    return folder.resolve("Tom's project");
  }

  private String gradle(int status, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(System.getProperty("test.gradle")));
    command.addAll(List.of("--gradle-user-home", folder.resolve("home").toString()));
    command.addAll(List.of("--offline", "--no-daemon", "--warning-mode=all"));
    command.addAll(List.of("--configuration-cache", "--build-cache"));
    command.addAll(List.of(arguments));
    Path log = folder.resolve("gradle.log");
    Process gradle =
        new ProcessBuilder(command)
            .directory(project().toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(gradle.waitFor(5, TimeUnit.MINUTES)).as("Gradle has ended").isTrue();
      assertThat(gradle.exitValue()).as(Files.readString(log)).isEqualTo(status);
      return Files.readString(log);
    } finally {
      gradle.destroyForcibly();
    }
  }
}

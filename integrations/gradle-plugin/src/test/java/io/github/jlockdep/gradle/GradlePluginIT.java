package io.github.jlockdep.gradle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jlockdep.agent.harness.Jdk;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gradle.api.Project;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;

@EnabledForJreRange(maxVersion = 23, disabledReason = "Gradle 8.11 itself runs on no later JDK")
class GradlePluginIT {
  @TempDir static Path gradleHome;
  @TempDir Path scratch;
  private SampleBuild build;

  @BeforeEach
  void applyThePlugin() throws Exception {
    build = new SampleBuild(scratch, gradleHome);
  }

  @Test
  void failsOnACycleAcrossProjectsUntilItIsAccepted() throws Exception {
    Path results = build.home.resolve("build/reports/jlockdep");
    Path rules = build.home.resolve("jlockdep.rules");
    assertThat(build.plan(":check"))
        .containsSubsequence(":orders:test", ":jlockdepReport", ":jlockdepCheck", ":check")
        .containsSubsequence(":stock:test", ":jlockdepReport");

    build.runTest(":orders:test", Jdk.current(), "pays");
    build.runTest(":stock:test", Jdk.newest(), "audits");
    build.run(":jlockdepReport");
    assertThat(results.resolve("jlockdep.sarif")).content().contains("Shop.LEDGER");
    assertThatThrownBy(() -> build.run(":jlockdepCheck"))
        .hasMessageContainingAll(
            "jlockdep has 1 finding: 1 warning",
            "Shop#pays",
            "Shop#audits",
            results.resolve("jlockdep.html").toString(),
            results.resolve("baseline.rules") + " to " + rules);

    Files.writeString(rules, "# Rules that a baseline must not replace.\n");
    assertThatThrownBy(() -> build.run(":jlockdepCheck")).hasMessageContaining("copy its line");

    Files.writeString(rules, Files.readString(results.resolve("baseline.rules")));
    build.run(":jlockdepCheck");
    assertThat(build.test(":stock:test").getAllJvmArgs()).contains("-Djlockdep.rules=" + rules);

    // The task's earlier report must not close the cycle.
    Files.delete(rules);
    build.runTest(":stock:test", Jdk.current(), "pays");
    build.run(":jlockdepCheck");
  }

  @Test
  void mergesOnlyTheTestTasksOfThisBuildAndCanReportWithoutFailing() throws Exception {
    build.addTestTask(":orders", "slow");
    build.addTestTask(":orders", "unasked");
    build.settings(":").getFailOnError().set(false);
    assertThat(build.plan(":jlockdepCheck", ":orders:slow"))
        .containsSubsequence(":orders:slow", ":jlockdepCheck")
        .doesNotContain(":orders:unasked");
    Path unasked = Files.createDirectories(build.home.resolve("orders/build/jlockdep/unasked"));
    Files.writeString(unasked.resolve("old.jsonl"), "reading this would fail the check\n");

    build.runTest(":orders:test", Jdk.current(), "pays");
    build.runTest(":orders:slow", Jdk.current(), "audits");
    build.run(":jlockdepCheck");
    assertThat(build.home.resolve("build/reports/jlockdep/jlockdep.html"))
        .content()
        .contains("Shop#audits");
  }

  @Test
  void projectsInheritSettingsAndTellTheBuildCacheOfThem() throws Exception {
    Path rules = Files.writeString(build.home.resolve("jlockdep.rules"), "# none\n");
    build.settings(":").getThreshold().set("error");
    build.settings(":").getOptions().set("waits=false, guards=true");
    build.settings(":stock").getSkip().set(true);
    build.plan(":check");
    var orders = build.test(":orders:test");
    File agent = orders.getProject().getConfigurations().getByName("jlockdepAgent").getSingleFile();

    assertThat(orders.getAllJvmArgs())
        .contains(
            "-javaagent:" + agent + "=waits=false,guards=true",
            "-Djlockdep.threshold=error",
            "-Djlockdep.own=*/:orders.jar:stock.jar");
    assertThat(orders.getInputs().getFiles()).contains(agent, rules.toFile());
    assertThat(orders.getOutputs().getFiles())
        .contains(build.home.resolve("orders/build/jlockdep/test").toFile());
    assertThat(orders.getInputs().getProperties().values())
        .contains("error", "waits=false, guards=true")
        .noneMatch(value -> String.valueOf(value).contains(scratch.getFileName().toString()));
    assertThat(build.test(":stock:test").getAllJvmArgs())
        .noneMatch(flag -> flag.contains("jlockdep"));
    assertThat(build.test(":stock:test").getClasspath().getAsPath())
        .doesNotContain("jlockdep-junit");

    Files.writeString(rules, "suppress everything\n");
    assertThatThrownBy(orders::getAllJvmArgs).hasMessageContaining("jlockdep.rules:1: bad rule");
  }

  @Test
  void confirmRunsOnlyTheNamedTestsAndKeepsTheirReports() throws Exception {
    assertThat(build.plan(":jlockdepConfirm"))
        .containsSubsequence(":jlockdepConfirmPrepare", ":stock:test", ":jlockdepConfirmOutcome");
    assertThatThrownBy(() -> build.run(":jlockdepConfirmPrepare"))
        .hasMessageContaining("no report to confirm");

    applyThePlugin();
    build.plan(":check");
    build.runTest(":orders:test", Jdk.current(), "pays");
    build.runTest(":stock:test", Jdk.current(), "audits");

    applyThePlugin();
    build.addTestTask(":orders", "unasked");
    build.plan(":jlockdepConfirm");
    build.run(":jlockdepConfirmPrepare");
    build.runTest(":orders:test", Jdk.current(), "pays");
    build.run(":jlockdepConfirmOutcome");

    assertThat(build.test(":orders:test").getFilter().getIncludePatterns())
        .containsExactlyInAnyOrder(
            Shop.class.getName() + ".pays", Shop.class.getName() + ".audits");
    assertThat(build.isNeeded(":orders:test")).isTrue();
    assertThat(build.isNeeded(":orders:unasked")).isFalse();
    assertThatThrownBy(() -> build.run(":jlockdepCheck")).hasMessageContaining("has 1 finding");
    assertThat(build.home.resolve("build/reports/jlockdep/jlockdep.html"))
        .content()
        .contains("Not confirmed: a site was never reached");
  }

  @Test
  void theMarkerLeadsToThePluginAndToNoCopyOfGradle() {
    Project orders = build.root.project(":orders");
    String marker = "io.github.jlockdep:io.github.jlockdep.gradle.plugin:" + Artifacts.VERSION;
    orders.getDependencies().add("runtimeOnly", marker);

    assertThat(orders.getConfigurations().getByName("runtimeClasspath").getFiles())
        .map(jar -> jar.getName().replaceAll("-\\d.*", ""))
        .contains("jlockdep-gradle-plugin", "jlockdep-plugin-support", "jlockdep-core", "gson")
        .doesNotContain("gradle-api", "groovy", "jlockdep-agent");
  }
}

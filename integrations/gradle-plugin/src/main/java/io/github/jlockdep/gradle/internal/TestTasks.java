package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.gradle.LockdepSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.testing.Test;
import org.gradle.jvm.tasks.Jar;

/** Puts the agent on every test task of one project. */
final class TestTasks {
  private final Project project;
  private final LockdepSettings settings;
  private final Configuration agent;
  private final Configuration listener;

  private TestTasks(Project project, LockdepSettings settings) {
    this.project = project;
    this.settings = settings;
    agent = configuration(project, "jlockdepAgent", "jlockdep-agent").setTransitive(false);
    listener = configuration(project, "jlockdepTestNames", "jlockdep-junit");
  }

  static void watch(Project project, LockdepSettings settings) {
    TestTasks tasks = new TestTasks(project, settings);
    var tests = project.getTasks().withType(Test.class);
    tests.configureEach(tasks::addAgent);
    // A build script that sets a task's class path would otherwise replace ours.
    if (project.getState().getExecuted()) {
      tests.configureEach(tasks::addListener);
    } else {
      project.afterEvaluate(evaluated -> tests.configureEach(tasks::addListener));
    }
  }

  private void addAgent(Test test) {
    Provider<Directory> reports =
        project.getLayout().getBuildDirectory().dir("jlockdep/" + test.getName());
    AgentArguments arguments = project.getObjects().newInstance(AgentArguments.class);
    arguments.getSkip().set(settings.getSkip());
    ProjectInputs inputs = ProjectInputs.of(project, settings);
    inputs.getAgentJar().from(project.provider(this::agentUnlessSkipped));
    arguments.getOwnJars().set(project.provider(this::ownJars));
    arguments
        .getConfirmFolder()
        .set(
            project
                .provider(() -> ConfirmTasks.planned(project))
                .flatMap(PrepareConfirmTask::getConfirmFolder));
    arguments.getConfirmId().set(project.getProviders().gradleProperty("jlockdep.id"));
    arguments.getOptions().set(settings.getOptions());
    arguments.getProjectInputs().set(inputs);
    arguments.getReportFolder().set(reports);
    test.getJvmArgumentProviders().add(arguments);
    TestPreparation preparation = new TestPreparation(arguments);
    test.doFirst("Prepare jlockdep", preparation);
    test.onlyIf(preparation::isNeeded); // Gradle takes a reason only since 7.6.
    test.getOutputs().upToDateWhen(preparation::isUsual);
    test.getOutputs().doNotCacheIf("jlockdepConfirm steers it", task -> !preparation.isUsual(task));
  }

  private List<String> ownJars() {
    return project.getRootProject().getAllprojects().stream()
        .flatMap(it -> it.getTasks().withType(Jar.class).stream())
        .map(jar -> jar.getArchiveFileName().get())
        .filter(name -> name.endsWith(".jar"))
        .toList();
  }

  private Object agentUnlessSkipped() {
    return settings.getSkip().get() ? List.of() : agent;
  }

  /** The jars come last, so a project's own copies win. */
  private void addListener(Test test) {
    FileCollection classPath = test.getClasspath();
    if (classPath != null && settings.getTestNames().get() && !settings.getSkip().get()) {
      test.setClasspath(classPath.plus(listener));
    }
  }

  private static Configuration configuration(Project project, String name, String artifactId) {
    Configuration configuration = project.getConfigurations().create(name);
    configuration.setCanBeConsumed(false);
    String coordinates = "io.github.jlockdep:" + artifactId + ":" + version();
    return configuration.defaultDependencies(
        dependencies -> dependencies.add(project.getDependencies().create(coordinates)));
  }

  private static String version() {
    try (InputStream in = TestTasks.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

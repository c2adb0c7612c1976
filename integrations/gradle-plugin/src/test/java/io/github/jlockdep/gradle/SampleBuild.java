package io.github.jlockdep.gradle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.github.jlockdep.agent.harness.Jdk;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.internal.TaskInternal;
import org.gradle.api.internal.file.FileCollectionFactory;
import org.gradle.api.internal.project.ProjectInternal;
import org.gradle.api.internal.tasks.properties.DefaultTaskProperties;
import org.gradle.api.tasks.testing.Test;
import org.gradle.execution.plan.ExecutionPlan;
import org.gradle.execution.plan.ExecutionPlanFactory;
import org.gradle.internal.properties.bean.PropertyWalker;
import org.gradle.internal.reflect.validation.TypeValidationContext;
import org.gradle.testfixtures.ProjectBuilder;

/**
 * A root project with the Java projects "orders" and "stock", on Gradle's own model, dependency
 * resolution and task graph. Gradle's executor is not part of its API jar, so this class runs
 * tasks.
 */
final class SampleBuild {

  final Path home;
  final Project root;

  SampleBuild(Path scratch, Path gradleHome) throws IOException {
    home = Files.createDirectories(scratch.resolve("Tom's project, copy 2")).toRealPath();
    Path repository = Artifacts.publishTo(scratch.resolve("repository"));
    root =
        ProjectBuilder.builder()
            .withProjectDir(home.toFile())
            .withGradleUserHomeDir(gradleHome.toFile())
            .build();
    for (String name : List.of("orders", "stock")) {
      File folder = Files.createDirectories(home.resolve(name)).toFile();
      ProjectBuilder.builder().withName(name).withParent(root).withProjectDir(folder).build();
    }
    Path downloads = Path.of(System.getProperty("test.localRepository"));
    for (Project project : root.getAllprojects()) {
      project.getRepositories().maven(it -> it.setUrl(repository.toUri()));
      project
          .getRepositories()
          .maven(
              it -> {
                it.setUrl(downloads.toUri());
                it.content(content -> content.excludeGroup("io.github.jlockdep"));
              });
    }
    root.getPluginManager().apply("io.github.jlockdep");
    root.getSubprojects().forEach(project -> project.getPluginManager().apply("java"));
  }

  LockdepSettings settings(String project) {
    return root.project(project).getExtensions().getByType(LockdepSettings.class);
  }

  Task task(String path) {
    return root.getTasks().getByPath(path);
  }

  Test test(String path) {
    return (Test) task(path);
  }

  void addTestTask(String projectPath, String name) {
    Project project = root.project(projectPath);
    project.getTasks().register(name, Test.class, task -> task.setClasspath(project.files()));
  }

  /** Ends the configuration, and returns the tasks that Gradle would run, in their order. */
  List<String> plan(String... requested) {
    root.getAllprojects().forEach(project -> endConfiguration((ProjectInternal) project));
    var gradle = ((ProjectInternal) root).getGradle();
    ExecutionPlan plan = gradle.getServices().get(ExecutionPlanFactory.class).createPlan();
    plan.addEntryTasks(Stream.of(requested).map(this::task).toList());
    plan.determineExecutionPlan();
    gradle.getTaskGraph().populate(plan.finalizePlan());
    return gradle.getTaskGraph().getAllTasks().stream().map(Task::getPath).toList();
  }

  boolean isNeeded(String path) {
    TaskInternal task = (TaskInternal) task(path);
    return task.getOnlyIf().isSatisfiedBy(task);
  }

  void run(String path) {
    Task task = validated(task(path));
    task.getActions().forEach(action -> action.execute(task));
  }

  /** Runs one test of {@link Shop} with the flags and the class path of a test task. */
  void runTest(String path, Jdk jdk, String method) throws Exception {
    Test task = validated(test(path));
    task.getActions().get(0).execute(task); // The plugin's; Gradle's own comes after it.
    List<String> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (entry.matches(".*(test-classes|(junit-jupiter|junit-platform|opentest4j)[^/]*jar)")) {
        classPath.add(entry);
      }
    }
    classPath.add(task.getClasspath().getAsPath());
    List<String> command = new ArrayList<>(List.of(jdk.tool("java"), "-XX:TieredStopAtLevel=1"));
    command.addAll(task.getAllJvmArgs());
    command.addAll(
        List.of("-cp", String.join(File.pathSeparator, classPath), Shop.class.getName(), method));
    Path log = home.resolveSibling("worker.log");
    Process worker =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(worker.waitFor(5, TimeUnit.MINUTES)).as("the JVM has ended").isTrue();
      assertThat(worker.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      worker.destroyForcibly();
    }
  }

  /** Gradle refuses to run a task that has a property with a missing or wrong annotation. */
  private <T extends Task> T validated(T task) {
    var services = ((ProjectInternal) root).getServices();
    InvocationHandler refuse =
        (context, method, problem) -> fail("%s: %s", task.getPath(), method.getName());
    Class<?>[] types = {TypeValidationContext.class};
    DefaultTaskProperties.resolve(
            services.get(PropertyWalker.class),
            services.get(FileCollectionFactory.class),
            (TaskInternal) task)
        .validateType(
            (TypeValidationContext)
                Proxy.newProxyInstance(getClass().getClassLoader(), types, refuse));
    return task;
  }

  /** The steps of {@code evaluate()}, less those that need a distribution of Gradle. */
  private static void endConfiguration(ProjectInternal project) {
    var state = project.getState();
    state.toBeforeEvaluate();
    state.toEvaluate();
    state.toAfterEvaluate();
    project.getProjectEvaluationBroadcaster().afterEvaluate(project, state);
    state.configured();
  }
}

package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.gradle.LockdepSettings;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.testing.Test;
import org.gradle.language.base.plugins.LifecycleBasePlugin;

/** Gives the top project jlockdepReport and jlockdepCheck, and makes them part of its check. */
final class MergingTasks {
  private MergingTasks() {}

  static void register(Project top, LockdepSettings settings) {
    TaskContainer tasks = top.getTasks();
    TaskProvider<ReportTask> report =
        tasks.register(
            "jlockdepReport",
            ReportTask.class,
            task -> {
              task.setDescription("Renders the lock reports of all test JVMs.");
              task.getFormats().set(settings.getFormats());
              connect(task, top);
            });
    TaskProvider<CheckTask> check =
        tasks.register(
            "jlockdepCheck",
            CheckTask.class,
            task -> {
              task.setDescription("Fails the build if the tests have shown a possible deadlock.");
              task.getFailOnError().set(settings.getFailOnError());
              task.getTopInputs().set(ProjectInputs.of(top, settings));
              task.mustRunAfter(report); // It may end the build.
              connect(task, top);
            });
    // A root project often has no plugin of its own, and so neither check nor clean.
    top.getPluginManager().apply(LifecycleBasePlugin.class);
    tasks.named(LifecycleBasePlugin.CHECK_TASK_NAME, task -> task.dependsOn(report, check));
  }

  /** Other test tasks than "test" may be slow, so they count only if the build runs them anyway. */
  private static void connect(MergingTask task, Project top) {
    task.setGroup(LifecycleBasePlugin.VERIFICATION_GROUP);
    for (Project project : top.getAllprojects()) {
      var tests = project.getTasks().withType(Test.class);
      task.dependsOn(tests.matching(test -> test.getName().equals("test")));
      task.mustRunAfter(tests);
    }
    readReports(task, top);
  }

  static void readReports(MergingTask task, Project top) {
    task.getTopFolder().set(top.getLayout().getProjectDirectory());
    task.getOutputFolder().set(top.getLayout().getBuildDirectory().dir("reports/jlockdep"));
    task.getReportFolders().set(top.provider(() -> reportFolders(top)));
    task.getProjectInputs().set(top.provider(() -> projectInputs(top)));
  }

  private static List<File> reportFolders(Project top) {
    return watchedTests(top).map(test -> test.getReportFolder().get().getAsFile()).toList();
  }

  private static List<ProjectInputs> projectInputs(Project top) {
    return watchedTests(top).map(test -> test.getProjectInputs().get()).toList();
  }

  /** Only those of this build: an old report could close a cycle that the code no longer has. */
  private static Stream<AgentArguments> watchedTests(Project top) {
    var projects = top.getAllprojects();
    return top.getGradle().getTaskGraph().getAllTasks().stream()
        .filter(task -> task instanceof Test && task.getEnabled())
        .filter(task -> projects.contains(task.getProject()))
        .flatMap(task -> ((Test) task).getJvmArgumentProviders().stream())
        .filter(AgentArguments.class::isInstance)
        .map(AgentArguments.class::cast)
        .filter(arguments -> !arguments.getSkip().get());
  }
}

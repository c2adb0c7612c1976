package io.github.jlockdep.gradle.internal;

import org.gradle.api.Project;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.TaskContainer;
import org.gradle.api.tasks.testing.Test;
import org.gradle.language.base.plugins.LifecycleBasePlugin;
import org.jspecify.annotations.Nullable;

/** Gives the top project jlockdepConfirm, and the tasks that come before and after its tests. */
final class ConfirmTasks {
  static final String NAME = "jlockdepConfirm";

  private ConfirmTasks() {}

  static void register(Project top, Provider<String> id) {
    TaskContainer tasks = top.getTasks();
    var conclude =
        tasks.register(NAME + "Outcome", ConcludeConfirmTask.class, task -> connect(task, top, id));
    var prepare =
        tasks.register(
            NAME + "Prepare",
            PrepareConfirmTask.class,
            task -> {
              connect(task, top, id);
              task.finalizedBy(conclude);
            });
    var confirm =
        tasks.register(
            NAME,
            task -> {
              task.setGroup(LifecycleBasePlugin.VERIFICATION_GROUP);
              task.setDescription("Steers the tests that the last findings name into the hang.");
              task.dependsOn(prepare);
            });
    for (Project project : top.getAllprojects()) {
      var tests = project.getTasks().withType(Test.class);
      tests.configureEach(test -> test.mustRunAfter(prepare));
      confirm.configure(task -> task.dependsOn(tests));
      conclude.configure(task -> task.mustRunAfter(tests));
    }
  }

  /** The task that steers the project's tests in this build, if there is one. */
  static @Nullable PrepareConfirmTask planned(Project project) {
    for (Project home = project; home != null; home = home.getParent()) {
      if (home.getTasks().findByName(NAME + "Prepare") instanceof PrepareConfirmTask task
          && project.getGradle().getTaskGraph().hasTask(task)) {
        return task;
      }
    }
    return null;
  }

  private static void connect(ConfirmingTask task, Project top, Provider<String> id) {
    MergingTasks.readReports(task, top);
    task.getConfirmFolder().set(top.getLayout().getBuildDirectory().dir("jlockdep-confirm"));
    task.getConfirmId().set(id);
  }
}

package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.gradle.LockdepSettings;
import io.github.jlockdep.plugins.internal.Parameters;
import java.util.List;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.provider.Provider;

/** Watches the tests of a project and of all below it. The top one gets the tasks that merge. */
public final class LockdepPlugin implements Plugin<Project> {
  @Override
  public void apply(Project project) {
    LockdepSettings settings = project.getExtensions().create("jlockdep", LockdepSettings.class);
    Project parent = project.getParent();
    LockdepSettings inherited =
        parent == null ? null : parent.getExtensions().findByType(LockdepSettings.class);
    if (inherited == null) {
      setDefaults(project, settings);
      MergingTasks.register(project, settings);
      ConfirmTasks.register(project, text(project, "id"));
    } else {
      inherit(settings, inherited);
    }
    TestTasks.watch(project, settings);
    for (Project child : project.getChildProjects().values()) {
      child.getPluginManager().apply(LockdepPlugin.class);
    }
  }

  private static void setDefaults(Project top, LockdepSettings settings) {
    settings.getSkip().convention(flag(top, "skip").orElse(false));
    settings.getTestNames().convention(flag(top, "testNames").orElse(true));
    settings.getFailOnError().convention(flag(top, "failOnError").orElse(true));
    settings.getThreshold().convention(text(top, "threshold").orElse(Parameters.DEFAULT_THRESHOLD));
    settings.getScope().convention(text(top, "scope").orElse(Parameters.DEFAULT_SCOPE));
    settings.getOptions().convention(text(top, "options").orElse(""));
    settings.getRules().convention(top.getLayout().getProjectDirectory().file(text(top, "rules")));
    Provider<String> formats = text(top, "formats").orElse(Parameters.DEFAULT_FORMATS);
    settings.getFormats().convention(formats.map(names -> List.of(names.split(",", -1))));
  }

  private static void inherit(LockdepSettings settings, LockdepSettings parent) {
    settings.getSkip().convention(parent.getSkip());
    settings.getTestNames().convention(parent.getTestNames());
    settings.getFailOnError().convention(parent.getFailOnError());
    settings.getThreshold().convention(parent.getThreshold());
    settings.getScope().convention(parent.getScope());
    settings.getOptions().convention(parent.getOptions());
    settings.getRules().convention(parent.getRules());
    settings.getFormats().convention(parent.getFormats());
  }

  private static Provider<String> text(Project project, String parameter) {
    return project.getProviders().gradleProperty("jlockdep." + parameter);
  }

  /** A bare {@code -Pjlockdep.skip} gives the empty text, and means true. */
  private static Provider<Boolean> flag(Project project, String parameter) {
    return text(project, parameter).map(value -> value.isEmpty() || Boolean.parseBoolean(value));
  }
}

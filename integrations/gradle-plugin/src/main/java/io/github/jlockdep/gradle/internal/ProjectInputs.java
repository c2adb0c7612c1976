package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.gradle.LockdepSettings;
import io.github.jlockdep.plugins.internal.ModuleSettings;
import io.github.jlockdep.plugins.internal.Parameters;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.gradle.api.Project;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;

/** The settings of one project that both its agents and the merge obey. */
public abstract class ProjectInputs {
  static ProjectInputs of(Project project, LockdepSettings settings) {
    ProjectInputs inputs = project.getObjects().newInstance(ProjectInputs.class);
    inputs.getThreshold().set(settings.getThreshold());
    inputs.getRules().set(settings.getRules());
    for (Project home = project; home != null; home = home.getParent()) {
      inputs.getDefaultRules().from(new File(home.getProjectDir(), Parameters.DEFAULT_RULES));
    }
    return inputs;
  }

  @Input
  public abstract Property<String> getThreshold();

  @InputFile
  @Optional
  @PathSensitive(PathSensitivity.NONE)
  public abstract RegularFileProperty getRules();

  /** Nearest first. Which ones exist is asked late, so a cached configuration sees a new one. */
  @InputFiles
  @PathSensitive(PathSensitivity.NONE)
  public abstract ConfigurableFileCollection getDefaultRules();

  ModuleSettings settings() {
    Path configured = getRules().isPresent() ? getRules().get().getAsFile().toPath() : null;
    return new ModuleSettings(getThreshold().get(), Parameters.rulesFile(configured, defaults()));
  }

  /** The project's rules file, or else a new one in its folder. */
  Path rulesFileToEdit() {
    return Objects.requireNonNullElse(settings().rules(), defaults().get(0));
  }

  private List<Path> defaults() {
    return getDefaultRules().getFiles().stream().map(File::toPath).toList();
  }
}

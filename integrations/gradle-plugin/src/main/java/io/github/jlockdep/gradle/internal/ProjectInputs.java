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
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.jspecify.annotations.Nullable;

/** The settings of one project that both its agents and the merge obey. */
public abstract class ProjectInputs {
  static ProjectInputs of(Project project, LockdepSettings settings) {
    ProjectInputs inputs = project.getObjects().newInstance(ProjectInputs.class);
    inputs.getThreshold().set(settings.getThreshold());
    inputs.getScope().set(settings.getScope());
    inputs.getRules().set(settings.getRules());
    for (Project home = project; home != null; home = home.getParent()) {
      inputs.getDefaultRules().from(new File(home.getProjectDir(), Parameters.DEFAULT_RULES));
    }
    return inputs;
  }

  @Input
  public abstract Property<String> getThreshold();

  /** Only the merge obeys it, so a change need not run the tests again. */
  @Internal
  public abstract Property<String> getScope();

  @InputFile
  @Optional
  @PathSensitive(PathSensitivity.NONE)
  public abstract RegularFileProperty getRules();

  /** Nearest first. Which ones exist is asked late, so a cached configuration sees a new one. */
  @InputFiles
  @PathSensitive(PathSensitivity.NONE)
  public abstract ConfigurableFileCollection getDefaultRules();

  /** Empty if the project is skipped. */
  @Classpath
  public abstract ConfigurableFileCollection getAgentJar();

  ModuleSettings settings() {
    return new ModuleSettings(
        getThreshold().get(),
        getScope().get(),
        rulesFile(),
        getAgentJar().getSingleFile().toPath());
  }

  /** The project's rules file, or else a new one in its folder. */
  Path rulesFileToEdit() {
    return Objects.requireNonNullElse(rulesFile(), defaults().get(0));
  }

  private @Nullable Path rulesFile() {
    Path configured = getRules().isPresent() ? getRules().get().getAsFile().toPath() : null;
    return Parameters.rulesFile(configured, defaults());
  }

  private List<Path> defaults() {
    return getDefaultRules().getFiles().stream().map(File::toPath).toList();
  }
}

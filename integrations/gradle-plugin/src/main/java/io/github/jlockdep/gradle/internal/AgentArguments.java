package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.Confirmation;
import io.github.jlockdep.plugins.internal.ReportFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gradle.api.GradleException;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.SetProperty;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.process.CommandLineArgumentProvider;

/**
 * The agent's flags for one test task. No path is an input, so the task's cached result fits any
 * checkout; and the reports are an output, so they come back from the cache with it.
 */
public abstract class AgentArguments implements CommandLineArgumentProvider {
  @Input
  public abstract Property<Boolean> getSkip();

  @Input
  public abstract SetProperty<String> getOwnJars();

  /** Set only in a build that runs jlockdepConfirm, whose tests are never up to date. */
  @Internal
  public abstract DirectoryProperty getConfirmFolder();

  @Internal
  public abstract Property<String> getConfirmId();

  @Input
  public abstract Property<String> getOptions();

  @Nested
  public abstract Property<ProjectInputs> getProjectInputs();

  @OutputDirectory
  public abstract DirectoryProperty getReportFolder();

  @Override
  public Iterable<String> asArguments() {
    if (getSkip().get()) {
      return List.of();
    }
    try {
      List<String> flags =
          new ArrayList<>(
              getProjectInputs()
                  .get()
                  .settings()
                  .agentFlags(reportFolder().path(), getOptions().get(), getOwnJars().get()));
      confirmation().ifPresent(it -> flags.addAll(it.agentFlags()));
      return flags;
    } catch (BuildException bad) {
      throw new GradleException("jlockdep: " + bad.getMessage(), bad);
    }
  }

  ReportFolder reportFolder() {
    return new ReportFolder(getReportFolder().get().getAsFile().toPath());
  }

  Optional<Confirmation> confirmation() {
    return Optional.ofNullable(getConfirmFolder().getOrNull())
        .map(folder -> new Confirmation(folder.getAsFile().toPath(), getConfirmId().getOrNull()));
  }
}

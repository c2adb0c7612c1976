package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import java.util.List;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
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

  @Classpath
  public abstract ConfigurableFileCollection getAgentJar();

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
      return getProjectInputs()
          .get()
          .settings()
          .agentFlags(
              getAgentJar().getSingleFile().toPath(),
              getReportFolder().get().getAsFile().toPath(),
              getOptions().get());
    } catch (BuildException bad) {
      throw new GradleException("jlockdep: " + bad.getMessage(), bad);
    }
  }
}

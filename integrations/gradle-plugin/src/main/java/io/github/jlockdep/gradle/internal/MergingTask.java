package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.BuildReport;
import io.github.jlockdep.plugins.internal.ReportFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;

/**
 * Merges the reports of the build's test tasks. It declares no input and always runs: which tasks
 * those are is known only once the task graph stands, and a rendered report quotes source files.
 */
public abstract class MergingTask extends DefaultTask {
  @Internal
  public abstract ListProperty<File> getReportFolders();

  @Internal
  public abstract ListProperty<ProjectInputs> getProjectInputs();

  @Internal
  public abstract DirectoryProperty getTopFolder();

  @Internal
  public abstract DirectoryProperty getOutputFolder();

  /** Called unless no JVM wrote a report. */
  abstract void conclude(BuildReport report) throws BuildException, IOException;

  @TaskAction
  public void merge() throws IOException {
    List<Path> reports = new ArrayList<>();
    for (File folder : getReportFolders().get()) {
      reports.addAll(new ReportFolder(folder.toPath()).reports());
    }
    if (reports.isEmpty()) {
      getLogger().lifecycle("jlockdep: no tests ran under the agent");
      return;
    }
    try {
      conclude(
          new BuildReport(
              reports,
              getProjectInputs().get().stream().map(ProjectInputs::settings).toList(),
              getTopFolder().get().getAsFile().toPath(),
              getOutputFolder().get().getAsFile().toPath()));
    } catch (BuildException bad) {
      throw new GradleException("jlockdep: " + bad.getMessage(), bad);
    }
  }
}

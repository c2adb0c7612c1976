package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.BuildReport;
import java.io.IOException;
import org.gradle.api.GradleException;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.UntrackedTask;

/** Prints the findings of the merged reports, and fails the build on one. */
@UntrackedTask(because = "It reads the reports of whichever tests the build runs")
public abstract class CheckTask extends MergingTask {
  @Internal
  public abstract Property<Boolean> getFailOnError();

  @Internal
  public abstract Property<ProjectInputs> getTopInputs();

  @Override
  void conclude(BuildReport report) throws BuildException, IOException {
    BuildReport.Check check = report.check(getTopInputs().get().rulesFileToEdit());
    String text = String.join("\n", check.lines());
    if (check.passed()) {
      getLogger().log(check.hasNotices() ? LogLevel.WARN : LogLevel.LIFECYCLE, text);
    } else if (getFailOnError().get()) {
      getLogger().error(text);
      throw new GradleException(check.summary());
    } else {
      getLogger()
          .warn("{}\n{}\nThe build goes on, since failOnError is false", text, check.summary());
    }
  }
}

package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.BuildReport;
import java.io.IOException;
import org.gradle.api.GradleException;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;

/** Keeps the last build's reports for the steered JVMs, and chooses their tests. */
@UntrackedTask(because = "It reads the reports of the last build")
public abstract class PrepareConfirmTask extends ConfirmingTask {
  @Override
  @TaskAction
  public void merge() throws IOException {
    confirmation().clear();
    super.merge();
    if (!confirmation().isPrepared()) {
      throw new GradleException("jlockdep: there is no report to confirm. Run the tests first.");
    }
  }

  @Override
  void conclude(BuildReport report) throws BuildException, IOException {
    confirmation().prepare(report);
  }
}

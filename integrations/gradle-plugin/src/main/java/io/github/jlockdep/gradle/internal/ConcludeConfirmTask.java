package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.BuildReport;
import java.io.IOException;
import java.util.List;
import org.gradle.api.GradleException;
import org.gradle.api.tasks.UntrackedTask;

/** Tells what the steered tests have confirmed. It runs even if a hang has failed one of them. */
@UntrackedTask(because = "It reads the reports of whichever tests the build runs")
public abstract class ConcludeConfirmTask extends ConfirmingTask {
  @Override
  void conclude(BuildReport report) throws BuildException, IOException {
    if (!confirmation().isPrepared()) {
      return;
    }
    BuildReport.Check outcome =
        confirmation().conclude(report, List.of("gradle", ConfirmTasks.NAME, "-Pjlockdep.id="));
    getLogger().lifecycle(String.join("\n", outcome.lines()));
    if (!outcome.passed()) {
      throw new GradleException(outcome.summary());
    }
  }
}

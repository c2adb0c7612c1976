package io.github.jlockdep.gradle.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.BuildReport;
import java.io.IOException;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.UntrackedTask;

/** Renders the merged reports into the top project's build/reports/jlockdep. */
@UntrackedTask(because = "It reads the reports of whichever tests the build runs")
public abstract class ReportTask extends MergingTask {
  @Internal
  public abstract ListProperty<String> getFormats();

  @Override
  void conclude(BuildReport report) throws BuildException, IOException {
    for (String format : getFormats().get()) {
      getLogger().lifecycle("Wrote {}", report.write(format));
    }
  }
}

package io.github.jlockdep.maven.internal;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.merge.Merger;
import io.github.jlockdep.core.internal.merge.Verdict;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.render.ReportFormat;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Merges the reports of all forks and modules, and fails the build on a finding. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends MergingMojo {
  @Override
  void inspect(ModuleRun module) throws IOException, MojoFailureException {
    if (module.reports().isEmpty() && module.testsRan()) {
      throw new MojoFailureException(
          "Tests ran and wrote no report: the agent never ran. Check that the goal prepare-agent"
              + " runs, that an <argLine> of Surefire or Failsafe begins with @{argLine}, that the"
              + " command line has no -DargLine, and that forkCount is not 0.");
    }
  }

  @Override
  void conclude(Merger.Result merged, Severity lowest) throws IOException, MojoFailureException {
    Verdict verdict = new Verdict(merged, lowest);
    StringWriter text = new StringWriter();
    MergedReport shown = verdict.shown();
    ReportFormat.TEXT.write(shown, sources(), text);
    long failures = verdict.failures();
    if (failures == 0) {
      text.toString().lines().forEach(shown.notices().isEmpty() ? getLog()::info : getLog()::warn);
      return;
    }
    text.toString().lines().forEach(getLog()::error);
    Path baseline = baselineFile();
    Files.createDirectories(reportFolder(session.getTopLevelProject()));
    Files.write(baseline, verdict.baseline().getBytes(StandardCharsets.UTF_8));
    Path target =
        rulesFile().orElse(homes().reduce((near, far) -> far).orElseThrow().resolve(DEFAULT_RULES));
    throw new MojoFailureException(
        "jlockdep has "
            + failures
            + (failures == 1 ? " finding" : " findings")
            + "; see above. To accept findings, copy their lines from "
            + baseline
            + " to "
            + target);
  }

  private Path baselineFile() {
    return reportFolder(session.getTopLevelProject()).resolve("baseline.rules");
  }
}

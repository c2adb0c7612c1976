package io.github.jlockdep.maven.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.BuildReport;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Merges the reports of all forks and modules, and fails the build on a finding. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends MergingMojo {
  /** If false, findings and tests that ran without the agent are printed and fail nothing. */
  @Parameter(property = "jlockdep.failOnError", defaultValue = "true")
  boolean failOnError;

  @Override
  void inspect(ModuleRun module, Reactor reactor) throws IOException, MojoFailureException {
    failOnErrorByModule(reactor).put(project.getId(), failOnError);
    List<String> unwatched = module.unwatched();
    String list = "These executions ran unwatched:\n  " + String.join("\n  ", unwatched);
    boolean noReport = module.reports().isEmpty();
    if (!unwatched.isEmpty() && !noReport) {
      list.lines().forEach(getLog()::warn);
    } else if (!unwatched.isEmpty() || (noReport && module.testsRan())) {
      failOrWarn(
          failOnError,
          "Tests ran and wrote no report: the agent never ran. "
              + (unwatched.isEmpty() ? "Check that the goal prepare-agent runs first." : list));
    }
  }

  @Override
  void conclude(BuildReport report, Reactor reactor)
      throws BuildException, IOException, MojoFailureException {
    reactor.markChecked();
    BuildReport.Check check = report.check(rulesFileToEdit());
    if (check.passed()) {
      check.lines().forEach(check.hasNotices() ? getLog()::warn : getLog()::info);
      return;
    }
    // Which module comes last is a matter of chance, so its own setting cannot decide.
    boolean fail = failOnErrorByModule(reactor).containsValue(true);
    check.lines().forEach(fail ? getLog()::error : getLog()::warn);
    failOrWarn(fail, check.summary());
  }

  private Map<String, Boolean> failOnErrorByModule(Reactor reactor) {
    return reactor.sharedMap("failOnError " + executionKey());
  }

  private void failOrWarn(boolean fail, String message) throws MojoFailureException {
    if (fail) {
      throw new MojoFailureException(message);
    }
    message.lines().forEach(getLog()::warn);
    getLog().warn("The build goes on, since failOnError is false");
  }
}

package io.github.jlockdep.maven.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import java.io.IOException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Runs again the tests that the last build's findings name, and steers them into the hang. The
 * property jlockdep.id aims at one finding.
 */
@Mojo(name = "confirm", aggregator = true, threadSafe = true)
@Execute(phase = LifecyclePhase.POST_INTEGRATION_TEST)
public final class ConfirmMojo extends LockdepMojo {
  /** Maven has run the tests by now. If a hang has ended the build, the listener tells of it. */
  @Override
  void run(Reactor reactor) throws BuildException, IOException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped");
      return;
    }
    SteeredBuild steered = SteeredBuild.of(session);
    if (steered == null || !steered.hasBegun()) {
      throw new MojoFailureException(
          "Run the goal confirm from the command line, in a build that has the goal prepare-agent.");
    }
    String summary = steered.conclude(settings(), getLog());
    if (!summary.isEmpty()) {
      throw new MojoFailureException(summary);
    }
  }
}

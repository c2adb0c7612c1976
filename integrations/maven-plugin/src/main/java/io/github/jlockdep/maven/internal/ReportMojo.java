package io.github.jlockdep.maven.internal;

import io.github.jlockdep.plugins.internal.BuildException;
import io.github.jlockdep.plugins.internal.BuildReport;
import io.github.jlockdep.plugins.internal.Parameters;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Renders the merged reports of all forks and modules into the top module's target/jlockdep. */
@Mojo(name = "report", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
public final class ReportMojo extends MergingMojo {
  /** Any of text, json, sarif, html and dot, separated by commas. */
  @Parameter(property = "jlockdep.formats", defaultValue = Parameters.DEFAULT_FORMATS)
  List<String> formats;

  @Override
  void conclude(BuildReport report, Reactor reactor) throws BuildException, IOException {
    for (String format : formats) {
      getLog().info("Wrote " + report.write(format));
    }
  }
}

package io.github.jlockdep.maven.internal;

import io.github.jlockdep.core.internal.merge.Merger;
import io.github.jlockdep.core.internal.merge.RenderedFile;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.render.ReportFormat;
import io.github.jlockdep.core.internal.render.SourceRoots;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Renders the merged reports of all forks and modules into the top module's target/jlockdep. */
@Mojo(name = "report", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills the fields.
public final class ReportMojo extends MergingMojo {
  /** Any of text, json, sarif, html and dot, separated by commas. */
  @Parameter(property = "jlockdep.formats", defaultValue = "html,sarif")
  List<String> formats;

  @Override
  void conclude(Merger.Result merged, Severity lowest) throws IOException, MojoExecutionException {
    SourceRoots sources = sources();
    for (String name : formats) {
      ReportFormat format = choice("formats", name, ReportFormat.values());
      String extension =
          format == ReportFormat.TEXT ? "txt" : format.name().toLowerCase(Locale.ROOT);
      Path file = reportFolder(session.getTopLevelProject()).resolve("jlockdep." + extension);
      RenderedFile.write(file, format, merged.report(), sources);
      getLog().info("Wrote " + file);
    }
  }
}

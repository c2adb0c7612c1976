package io.github.jlockdep.plugins.internal;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.merge.Merger;
import io.github.jlockdep.core.internal.merge.ReportFiles;
import io.github.jlockdep.core.internal.merge.Verdict;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.render.RenderedFile;
import io.github.jlockdep.core.internal.render.ReportFormat;
import io.github.jlockdep.core.internal.render.SourceRoots;
import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.rules.Rules;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** The reports of all test JVMs of a build, merged under all its rules and its lowest threshold. */
public final class BuildReport {
  private final Merger.Result merged;
  private final Severity threshold;
  private final SourceRoots sources;
  private final Path outputFolder;

  /**
   * What a check has to say.
   *
   * @param lines the findings in full, the notices and the counts
   * @param hasNotices whether the lines need attention even if the check has passed
   * @param summary the few lines that end a failed check; empty if it has passed
   */
  public record Check(List<String> lines, boolean hasNotices, String summary) {
    public boolean passed() {
      return summary.isEmpty();
    }
  }

  /**
   * Merges the reports.
   *
   * @param reports at least one
   * @param modules at least one
   * @param top the folder of the build's top module
   * @param outputFolder where the rendered reports and the baseline go
   */
  public BuildReport(List<Path> reports, List<ModuleSettings> modules, Path top, Path outputFolder)
      throws BuildException {
    List<Severity> thresholds = new ArrayList<>();
    Set<Path> rulesFiles = new TreeSet<>();
    for (ModuleSettings module : modules) {
      thresholds.add(Parameters.threshold(module.threshold()));
      if (module.rules() != null) {
        rulesFiles.add(module.rules());
      }
    }
    List<Rules.Rule> rules = new ArrayList<>();
    for (Path file : rulesFiles) {
      rules.addAll(Parameters.rules(file).rules());
    }
    try {
      merged = Merger.merge(reports, new Rules(rules));
    } catch (ReportException bad) {
      throw new BuildException(String.valueOf(bad.getMessage()), bad);
    }
    threshold = Collections.min(thresholds);
    sources = SourceRoots.under(ReportFiles.repositoryOf(top));
    this.outputFolder = outputFolder;
  }

  /** Renders the report in the format of that name, and returns the file. */
  public Path write(String formatName) throws BuildException, IOException {
    ReportFormat format = Parameters.format(formatName);
    String extension = format == ReportFormat.TEXT ? "txt" : format.name().toLowerCase(Locale.ROOT);
    Path file = outputFolder.resolve("jlockdep." + extension);
    RenderedFile.write(file, format, merged.report(), sources);
    return file;
  }

  /**
   * Judges the build. A failed check writes the HTML page and the baseline that its summary names.
   *
   * @param rulesFile where the user should put the rules that accept findings; need not exist
   */
  public Check check(Path rulesFile) throws BuildException, IOException {
    Verdict verdict = new Verdict(merged, threshold);
    MergedReport shown = verdict.shown();
    StringWriter text = new StringWriter();
    ReportFormat.TEXT.write(shown, sources, text);
    List<Finding> failures =
        shown.entries().stream()
            .flatMap(entry -> entry.findings().stream())
            .filter(finding -> finding.counts(threshold))
            .toList();
    String summary = "";
    if (!failures.isEmpty()) {
      Path page = write("html");
      Path baseline = outputFolder.resolve("baseline.rules");
      Files.write(baseline, verdict.baseline().getBytes(StandardCharsets.UTF_8));
      summary = FailureSummary.of(failures, page, baseline, rulesFile);
    }
    return new Check(text.toString().lines().toList(), !shown.notices().isEmpty(), summary);
  }
}

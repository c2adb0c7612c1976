package io.github.jlockdep.plugins.internal;

import io.github.jlockdep.core.internal.merge.Merger;
import io.github.jlockdep.core.internal.merge.ReportFiles;
import io.github.jlockdep.core.internal.merge.Scope;
import io.github.jlockdep.core.internal.merge.Verdict;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.render.CheckText;
import io.github.jlockdep.core.internal.render.RenderedFile;
import io.github.jlockdep.core.internal.render.ReportFormat;
import io.github.jlockdep.core.internal.render.SourceRoots;
import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.text.ShellWords;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The reports of all test JVMs of a build, merged under all its rules, its lowest threshold and its
 * widest scope.
 */
public final class BuildReport {
  private final Merger.Result merged;
  private final Severity threshold;
  private final Scope scope;
  private final List<Path> reports;
  private final Set<Path> rulesFiles = new TreeSet<>();
  private final Path agentJar;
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
    Set<Scope> scopes = new HashSet<>();
    for (ModuleSettings module : modules) {
      thresholds.add(Parameters.threshold(module.threshold()));
      scopes.add(Parameters.scope(module.scope()));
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
    scope = scopes.contains(Scope.ALL) ? Scope.ALL : Scope.OWN;
    this.reports = reports;
    agentJar = modules.get(0).agentJar();
    sources = SourceRoots.under(ReportFiles.repositoryOf(top));
    this.outputFolder = outputFolder;
  }

  /** Renders the report in the format of that name, and returns the file. */
  public Path write(String formatName) throws BuildException, IOException {
    ReportFormat format = Parameters.format(formatName);
    String extension = format == ReportFormat.TEXT ? "txt" : format.name().toLowerCase(Locale.ROOT);
    Path file = outputFolder.resolve("jlockdep." + extension);
    Severity lowest = Collections.min(List.of(threshold, format.defaultThreshold()));
    RenderedFile.write(file, format, new Verdict(merged, lowest, scope).selected(), sources);
    return file;
  }

  /**
   * Judges the build. A failed check writes the HTML page and the baseline that its summary names.
   *
   * @param rulesFile where the user should put the rules that accept findings; need not exist
   */
  public Check check(Path rulesFile) throws BuildException, IOException {
    Verdict verdict = new Verdict(merged, threshold, scope);
    CheckText text = new CheckText(verdict, "the parameter scope=own");
    StringWriter details = new StringWriter();
    text.writeFindings(this::showCommand, details);
    details.write(text.count());

    List<String> summary = List.of();
    if (verdict.failures() > 0) {
      Path page = write("html");
      Path baseline = outputFolder.resolve("baseline.rules");
      Files.write(baseline, verdict.baseline().getBytes(StandardCharsets.UTF_8));
      summary =
          text.summary(
              "The details are above, and in " + page,
              // A baseline must not replace rules that the user wrote.
              Files.exists(rulesFile)
                  ? "To accept a finding, copy its line from " + baseline + " to " + rulesFile
                  : "To accept today's findings, copy " + baseline + " to " + rulesFile);
    }
    return new Check(
        details.toString().lines().toList(),
        !verdict.shown().notices().isEmpty(),
        String.join("\n", summary));
  }

  List<Path> reports() {
    return reports;
  }

  /** The finding with that id; or without one, those that fail a check. */
  List<Finding> targets(@Nullable String id) throws BuildException {
    try {
      return merged.report().targets(id, threshold).stream()
          .filter(finding -> id != null || scope.covers(finding))
          .toList();
    } catch (ReportException bad) {
      throw new BuildException(String.valueOf(bad.getMessage()), bad);
    }
  }

  private String showCommand(String id) {
    List<String> words = new ArrayList<>(List.of("java", "-jar", agentJar.toString(), "show", id));
    reports.stream()
        .map(report -> String.valueOf(report.getParent()))
        .distinct()
        .forEach(words::add);
    rulesFiles.forEach(file -> words.addAll(List.of("--rules", file.toString())));
    return ShellWords.join(words);
  }
}

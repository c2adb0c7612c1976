package io.github.jlockdep.agent.internal.cli;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.merge.ReportFiles;
import io.github.jlockdep.core.internal.merge.Verdict;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.render.RenderedFile;
import io.github.jlockdep.core.internal.render.ReportFormat;
import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.rules.RulesException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command {@code report}. */
@Command(name = "report", description = "Renders the merged reports.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin ReportFolders folders;
  @Mixin ScopeOption scope;
  @Mixin ConfirmedOption confirmed;

  @Option(
      names = "--threshold",
      paramLabel = "S",
      description = "The lowest severity to render. Default: warning for sarif, else note.")
  @Nullable Severity threshold;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), json, sarif, html or dot.")
  ReportFormat format = ReportFormat.TEXT;

  @Option(names = "--output", paramLabel = "FILE", description = "Default: the standard output.")
  @Nullable Path output;

  @Option(names = "--rules", paramLabel = "FILE", description = "Rules that suppress findings.")
  @Nullable Path rules;

  @Override
  public Integer call() throws CommandException, IOException, ReportException, RulesException {
    Severity lowest = threshold != null ? threshold : format.defaultThreshold();
    MergedReport report =
        new Verdict(folders.merge(rules), lowest, scope.value, confirmed.only).selected();
    if (output == null) {
      format.write(report, ReportFolders.sources(), spec.commandLine().getOut());
    } else {
      save(report, output);
    }
    return Main.CLEAN;
  }

  private void save(MergedReport report, Path file) throws CommandException, ReportException {
    try {
      if (Files.exists(file) && isInput(file)) {
        throw new CommandException("the output would overwrite the report " + file);
      }
      RenderedFile.write(file, format, report, ReportFolders.sources());
    } catch (IOException failure) {
      throw new CommandException("cannot write " + file + ": " + failure);
    }
  }

  private boolean isInput(Path file) throws IOException, ReportException {
    for (Path place : folders.places) {
      for (Path input : ReportFiles.under(place)) {
        if (Files.isSameFile(file, input)) {
          return true;
        }
      }
    }
    return false;
  }
}

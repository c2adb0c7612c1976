package io.github.jlockdep.agent.internal.cli;

import io.github.jlockdep.core.internal.merge.Verdict;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.render.CheckText;
import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.rules.RulesException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command {@code check}. */
@Command(
    name = "check",
    description = "Merges reports, finds cycles across JVMs, and sets the status.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin ReportFolders folders;
  @Mixin ScopeOption scope;
  @Mixin ConfirmedOption confirmed;

  @Option(
      names = "--threshold",
      paramLabel = "S",
      description = "The lowest severity that fails: error, warning (default) or note.")
  Severity threshold = Severity.WARNING;

  @Option(names = "--rules", paramLabel = "FILE", description = "Rules that suppress findings.")
  @Nullable Path rules;

  @Override
  public Integer call() throws IOException, ReportException, RulesException {
    Verdict verdict = new Verdict(folders.merge(rules), threshold, scope.value, confirmed.only);
    PrintWriter out = spec.commandLine().getOut();
    CheckText text = new CheckText(verdict, "--scope own");
    text.writeFindings(id -> folders.command(List.of("show", id), rules), out);
    String page =
        folders.command(List.of("report", "--format", "html", "--output", "jlockdep.html"), rules);
    String rulesFile = rules == null ? "a file that you pass with --rules" : rules.toString();
    for (String line :
        text.summary(
            "For a page with all of it: " + page,
            "To accept a finding, add 'suppress id:ID' to " + rulesFile)) {
      out.print(line + "\n");
    }
    out.print(text.count() + "\n");
    return verdict.failures() == 0 ? Main.CLEAN : Main.FINDINGS;
  }
}

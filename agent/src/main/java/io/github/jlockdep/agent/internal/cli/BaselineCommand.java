package io.github.jlockdep.agent.internal.cli;

import io.github.jlockdep.core.internal.merge.Merger;
import io.github.jlockdep.core.internal.merge.Verdict;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.rules.RulesException;
import io.github.jlockdep.core.internal.text.Printable;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command {@code baseline}. */
@Command(name = "baseline", description = "Prints rules that suppress today's findings.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BaselineCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin ReportFolders folders;
  @Mixin ScopeOption scope;

  @Option(
      names = "--threshold",
      paramLabel = "S",
      description = "The lowest severity to accept: error, warning (default) or note.")
  Severity threshold = Severity.WARNING;

  @Override
  public Integer call() throws ReportException, RulesException {
    Merger.Result merged = folders.merge(null);
    for (Notice notice : merged.report().notices()) {
      spec.commandLine().getErr().println("jlockdep: " + Printable.of(notice.message()));
    }
    spec.commandLine().getOut().print(new Verdict(merged, threshold, scope.value).baseline());
    return Main.CLEAN;
  }
}

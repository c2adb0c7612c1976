package io.github.jlockdep.agent.internal.cli;

import io.github.jlockdep.core.internal.merge.Merger;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.rules.RulesException;
import io.github.jlockdep.core.internal.rules.RulesFile;
import io.github.jlockdep.core.internal.splat.Splat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command {@code show}. */
@Command(name = "show", description = "Prints one finding in full.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ShowCommand implements Callable<Integer> {

  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "ID", description = "The finding's id, or the start of it.")
  String id;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "DIR",
      description = "Folders with *.jsonl reports at any depth, or report files.")
  List<Path> places = new ArrayList<>();

  @Option(
      names = "--rules",
      paramLabel = "FILE",
      description = "The rules that check was given. Can be repeated.")
  List<Path> rulesFiles = new ArrayList<>();

  @Override
  public Integer call() throws ReportException, RulesException {
    List<Rules.Rule> rules = new ArrayList<>();
    for (Path file : rulesFiles) {
      rules.addAll(RulesFile.read(file).rules());
    }
    Finding finding = Merger.merge(places, new Rules(rules)).report().find(id);
    spec.commandLine()
        .getOut()
        .print(
            (finding.suppressed() ? "This finding is suppressed.\n" : "") + Splat.inFull(finding));
    return Main.CLEAN;
  }
}

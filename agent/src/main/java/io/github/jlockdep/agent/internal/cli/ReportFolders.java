package io.github.jlockdep.agent.internal.cli;

import io.github.jlockdep.agent.internal.options.UserPaths;
import io.github.jlockdep.core.internal.merge.Merger;
import io.github.jlockdep.core.internal.merge.ReportFiles;
import io.github.jlockdep.core.internal.render.SourceRoots;
import io.github.jlockdep.core.internal.report.ReportException;
import io.github.jlockdep.core.internal.rules.Rules;
import io.github.jlockdep.core.internal.rules.RulesException;
import io.github.jlockdep.core.internal.rules.RulesFile;
import io.github.jlockdep.core.internal.text.ShellWords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The argument of each command that merges reports. */
final class ReportFolders {
  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "Folders with *.jsonl reports at any depth, or report files.")
  List<Path> places = new ArrayList<>();

  Merger.Result merge(@Nullable Path rulesFile) throws ReportException, RulesException {
    return Merger.merge(places, rulesFile == null ? Rules.NONE : RulesFile.read(rulesFile));
  }

  /** A command of this jar on the same reports and rules, as the user would type it. */
  String command(List<String> first, @Nullable Path rulesFile) {
    List<String> words =
        new ArrayList<>(List.of("java", "-jar", System.getProperty("java.class.path")));
    words.addAll(first);
    places.forEach(place -> words.add(place.toString()));
    if (rulesFile != null) {
      words.addAll(List.of("--rules", rulesFile.toString()));
    }
    return ShellWords.join(words);
  }

  /** Where the reports' frames are looked up. */
  static SourceRoots sources() {
    return SourceRoots.under(ReportFiles.repositoryOf(UserPaths.of("")));
  }
}

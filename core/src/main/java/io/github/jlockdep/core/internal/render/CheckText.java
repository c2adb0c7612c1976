package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.merge.Verdict;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.splat.Splat;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * What a check prints, on the command line and in a build. The summary is all that many readers
 * see, so it has to fit on a screen.
 */
public final class CheckText {
  private static final int MOST_FINDINGS = 5;
  private static final int MOST_TESTS = 2;

  private final Verdict verdict;
  private final String ownScope;

  /**
   * Takes the way in which the reader would ask for own findings alone, such as {@code --scope
   * own}.
   */
  public CheckText(Verdict verdict, String ownScope) {
    this.verdict = verdict;
    this.ownScope = ownScope;
  }

  /** Each finding, with its stacks or the command that shows them, and then the notices. */
  public void writeFindings(UnaryOperator<String> showCommand, Writer out) throws IOException {
    TextReport.writeFindings(verdict.shown(), showCommand, out);
    long leftOut = verdict.outOfScope();
    if (leftOut > 0) {
      TextReport.line(
          out,
          "jlockdep: "
              + ownScope
              + " leaves out "
              + TextReport.plural(leftOut, "finding")
              + " inside libraries");
    }
    for (Finding finding : verdict.leftOutAsUnconfirmed()) {
      TextReport.line(out, "jlockdep: not counted: " + TextReport.brief(finding));
      TextReport.line(out, "  " + Splat.whyUnconfirmed(finding));
    }
  }

  /** One line with the numbers of findings and JVMs. */
  public String count() {
    return TextReport.count(verdict.shown());
  }

  /** A few lines on what fails the check, followed by the advice; none if it has passed. */
  public List<String> summary(String... advice) {
    List<Finding> failures = verdict.failing();
    if (failures.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "jlockdep has " + TextReport.plural(failures.size(), "finding") + ": " + counts(failures));
    failures.stream().limit(MOST_FINDINGS).forEach(finding -> lines.add("  " + describe(finding)));
    if (failures.size() > MOST_FINDINGS) {
      lines.add("  and " + (failures.size() - MOST_FINDINGS) + " more");
    }
    long inLibraries = failures.stream().filter(finding -> !finding.own()).count();
    if (inLibraries > 0) {
      lines.add(
          "To leave out "
              + (inLibraries == 1 ? "the one" : "the " + inLibraries)
              + " inside libraries, use "
              + ownScope);
    }
    lines.addAll(List.of(advice));
    return lines.stream().map(Printable::of).toList();
  }

  private static String counts(List<Finding> failures) {
    List<String> counts = new ArrayList<>();
    for (Severity severity : List.of(Severity.ERROR, Severity.WARNING, Severity.NOTE)) {
      long count = failures.stream().filter(finding -> finding.severity() == severity).count();
      if (count > 0) {
        counts.add(TextReport.plural(count, severity.label()));
      }
    }
    return String.join(", ", counts);
  }

  private static String describe(Finding finding) {
    String line = finding.severity().label() + " id:" + finding.id() + " " + finding.kind().label();
    if (finding.hang() != null && finding.kind() != Kind.HANG) {
      line += " (confirmed)";
    }
    List<String> tests = finding.tests();
    if (!tests.isEmpty()) {
      line += tests.stream().limit(MOST_TESTS).collect(Collectors.joining(", ", " in ", ""));
    }
    if (tests.size() > MOST_TESTS) {
      line += " and " + TextReport.plural(tests.size() - MOST_TESTS, "more test");
    }
    return finding.own() ? line : line + ", " + Splat.whose(finding.attribution());
  }
}

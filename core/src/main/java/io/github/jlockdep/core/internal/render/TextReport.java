package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.splat.Splat;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One splat for each entry, then the notices and a count. */
final class TextReport {
  private TextReport() {}

  static void write(MergedReport report, Writer out) throws IOException {
    writeFindings(report, null, out);
    line(out, count(report));
  }

  /** Takes the function from an id to the command that shows it, for findings that get no splat. */
  static void writeFindings(
      MergedReport report, @Nullable UnaryOperator<String> showCommand, Writer out)
      throws IOException {
    for (MergedReport.Entry entry : report.entries()) {
      List<Finding> findings = entry.findings();
      // Whoever suppressed a finding has read its splat.
      if (!entry.lead().suppressed()) {
        out.write(Splat.of(entry.lead()));
      } else {
        line(out, brief(entry.lead()));
      }
      if (findings.size() > 1) {
        line(out, plural(findings.size() - 1, "more finding") + " among the same locks:");
        for (Finding other : findings.subList(1, findings.size())) {
          line(out, "  " + brief(other));
          if (other.unconfirmed() != null) {
            line(out, "    " + Splat.whyUnconfirmed(other));
          }
          if (showCommand != null && !other.suppressed()) {
            line(out, "    its stacks: " + showCommand.apply(other.id()));
          }
        }
      }
      line(out, "");
    }
    for (Notice notice : report.notices()) {
      line(out, "jlockdep notice (" + notice.code() + "): " + notice.message());
    }
  }

  static String brief(Finding finding) {
    String mark = finding.suppressed() ? "suppressed " : "";
    return mark + finding.severity().label() + " id:" + finding.id() + " " + finding.summary();
  }

  static String count(MergedReport report) {
    Counts counts = Counts.of(report);
    List<String> parts = new ArrayList<>();
    parts.add(plural(counts.errors(), "error"));
    parts.add(plural(counts.warnings(), "warning"));
    // A caller may have left the notes out, and "0 notes" would then be untrue.
    if (counts.notes() > 0) {
      parts.add(plural(counts.notes(), "note"));
    }
    if (counts.suppressed() > 0) {
      parts.add(counts.suppressed() + " suppressed");
    }
    return "jlockdep: " + String.join(", ", parts) + " in " + plural(report.runs().size(), "JVM");
  }

  static String plural(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static void line(Writer out, String line) throws IOException {
    out.write(Printable.of(line));
    out.write('\n');
  }
}

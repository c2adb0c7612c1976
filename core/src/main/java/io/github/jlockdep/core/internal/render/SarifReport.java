package io.github.jlockdep.core.internal.render;

import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.text.AsciiWriter;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** SARIF 2.1.0 with all that GitHub code scanning requires: a rule a kind, a result a finding. */
final class SarifReport {
  private static final String SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";

  /** Code scanning refuses a file with more. */
  static final int MOST_RESULTS = 25_000;

  private SarifReport() {}

  static void write(MergedReport report, SourceRoots sources, Writer out) throws IOException {
    List<Finding> findings = results(report);
    List<Notice> notices = new ArrayList<>(report.notices());
    if (findings.size() > MOST_RESULTS) {
      String message =
          "the " + (findings.size() - MOST_RESULTS) + " lightest findings are left out";
      notices.add(new Notice("limit-sarif-results", message));
      findings = findings.subList(0, MOST_RESULTS);
    }
    // Flows nest so deeply that indentation would be most of the file.
    JsonWriter json = new JsonWriter(new AsciiWriter(out));
    json.beginObject().name("$schema").value(SCHEMA).name("version").value("2.1.0");
    json.name("runs").beginArray().beginObject();
    tool(json);
    invocation(json, notices);
    json.name("columnKind").value("utf16CodeUnits").name("results").beginArray();
    for (Finding finding : findings) {
      new SarifResult(json, sources, finding).write();
    }
    json.endArray().endObject().endArray().endObject();
    out.write('\n');
  }

  /** Each result becomes an alert, and nobody can act on a note about the JDK's own locks. */
  private static List<Finding> results(MergedReport report) {
    return report.entries().stream()
        .flatMap(entry -> entry.findings().stream())
        .filter(finding -> finding.severity() != Severity.NOTE || !withinJdk(finding))
        .sorted(
            Comparator.comparing(Finding::suppressed)
                .thenComparing(finding -> finding.severity() == Severity.NOTE)
                .thenComparing(finding -> !finding.own())
                .thenComparing(Finding::severity, Comparator.reverseOrder()))
        .toList();
  }

  private static boolean withinJdk(Finding finding) {
    return !finding.locks().isEmpty()
        && finding.locks().stream().allMatch(lock -> lock.id().jdkPrivate());
  }

  private static void tool(JsonWriter json) throws IOException {
    json.name("tool").beginObject().name("driver").beginObject().name("name").value("jlockdep");
    String version = SarifReport.class.getPackage().getImplementationVersion();
    if (version != null) {
      json.name("version").value(version);
    }
    json.name("rules").beginArray();
    for (Kind kind : Kind.values()) {
      KindHelp help = KindHelp.of(kind);
      json.beginObject().name("id").value(kind.label());
      text(json, "shortDescription", KindHelp.capitalized(kind.title()));
      text(json, "fullDescription", help.meaning());
      text(json, "help", help.meaning() + " " + help.remedy());
      json.name("properties").beginObject().name("tags").beginArray();
      json.value("concurrency").value("reliability").endArray().endObject().endObject();
    }
    json.endArray().endObject().endObject();
  }

  private static void invocation(JsonWriter json, List<Notice> notices) throws IOException {
    json.name("invocations").beginArray().beginObject().name("executionSuccessful").value(true);
    json.name("toolExecutionNotifications").beginArray();
    for (Notice notice : notices) {
      json.beginObject().name("level").value("warning");
      text(json, "message", notice.code() + ": " + notice.message());
      json.endObject();
    }
    json.endArray().endObject().endArray();
  }

  /** In a message, braces would mark a placeholder (3.11.5) and brackets a link (3.11.6). */
  static void text(JsonWriter json, String property, String text) throws IOException {
    String plain =
        Printable.of(text)
            .replace("\\", "\\\\")
            .replace("[", "\\[")
            .replace("]", "\\]")
            .replace("{", "{{")
            .replace("}", "}}");
    json.name(property).beginObject().name("text").value(plain).endObject();
  }
}

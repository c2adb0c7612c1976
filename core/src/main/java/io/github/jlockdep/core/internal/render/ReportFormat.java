package io.github.jlockdep.core.internal.render;

import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.Severity;
import java.io.IOException;
import java.io.Writer;

/** The forms in which a merged report can be written. */
public enum ReportFormat {
  TEXT,
  JSON,
  SARIF,
  HTML,
  DOT;

  /**
   * The lowest severity worth rendering. Each result of SARIF becomes an alert, which no note
   * should.
   */
  public Severity defaultThreshold() {
    return this == SARIF ? Severity.WARNING : Severity.NOTE;
  }

  /** Writes the whole report and flushes it. The writer stays open, and should encode UTF-8. */
  public void write(MergedReport report, SourceRoots sources, Writer out) throws IOException {
    switch (this) {
      case TEXT -> TextReport.write(report, out);
      case JSON -> JsonReport.write(report, out);
      case SARIF -> SarifReport.write(report, sources, out);
      case HTML -> HtmlReport.write(report, sources, out);
      case DOT -> DotReport.write(report, out);
    }
    out.flush();
  }
}

package io.github.jlockdep.core.internal.render;

import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.report.FindingJson;
import io.github.jlockdep.core.internal.text.AsciiWriter;
import java.io.IOException;
import java.io.Writer;

/** The whole report as one JSON object. Scripts read it, so fields may be added but not changed. */
final class JsonReport {
  private static final int FORMAT = 1;

  private JsonReport() {}

  static void write(MergedReport report, Writer out) throws IOException {
    JsonWriter json = new JsonWriter(new AsciiWriter(out));
    json.setIndent("  ");
    json.beginObject().name("format").value(FORMAT);
    Counts counts = Counts.of(report);
    json.name("counts").beginObject();
    json.name("error").value(counts.errors()).name("warning").value(counts.warnings());
    json.name("note").value(counts.notes()).name("suppressed").value(counts.suppressed());
    json.endObject().name("runs").beginArray();
    for (MergedReport.Run run : report.runs()) {
      json.beginObject().name("file").value(run.file()).name("pid").value(run.pid());
      json.name("mainClass").value(run.mainClass()).name("java").value(run.java());
      json.name("complete").value(run.complete()).endObject();
    }
    json.endArray().name("findings").beginArray();
    for (MergedReport.Entry entry : report.entries()) {
      for (Finding finding : entry.findings()) {
        json.beginObject().name("lead").value(entry.lead().id());
        FindingJson.writeFields(json, finding);
        json.endObject();
      }
    }
    json.endArray().name("notices").beginArray();
    for (Notice notice : report.notices()) {
      json.beginObject().name("code").value(notice.code());
      json.name("message").value(notice.message()).endObject();
    }
    json.endArray().name("classes").beginArray();
    for (LockInfo lock : report.classes()) {
      FindingJson.writeLockFields(json.beginObject(), lock);
      json.endObject();
    }
    json.endArray().name("dependencies").beginArray();
    for (EdgeInfo edge : report.dependencies()) {
      FindingJson.writeEdge(json, edge);
    }
    json.endArray().endObject();
    out.write('\n');
  }
}

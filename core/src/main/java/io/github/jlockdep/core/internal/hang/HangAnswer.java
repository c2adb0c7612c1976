package io.github.jlockdep.core.internal.hang;

import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.report.FindingJson;
import io.github.jlockdep.core.internal.splat.Splat;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;

/**
 * What the command {@code hangs} prints.
 *
 * @param gaps a sentence on each thing that could not be read
 */
public record HangAnswer(List<Finding> hangs, List<String> gaps) {
  public String text() {
    StringBuilder text = new StringBuilder(hangs.isEmpty() ? "No hang.\n" : "");
    for (Finding hang : hangs) {
      text.append(hang.suppressed() ? "A rule accepts this hang:\n" : "").append(Splat.of(hang));
    }
    gaps.forEach(gap -> text.append(Printable.of("Note: " + gap + ".")).append('\n'));
    return text.toString();
  }

  public String json() throws IOException {
    StringWriter out = new StringWriter();
    JsonWriter json = new JsonWriter(out);
    json.setIndent("  ");
    json.beginObject().name("hangs").beginArray();
    for (Finding hang : hangs) {
      FindingJson.writeFields(json.beginObject(), hang);
      json.endObject();
    }
    json.endArray().name("notes").beginArray();
    for (String gap : gaps) {
      json.value(gap);
    }
    json.endArray().endObject();
    return Printable.lines(out + "\n");
  }
}

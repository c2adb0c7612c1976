package io.github.jlockdep.core.internal.report;

import com.google.gson.JsonElement;
import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.core.internal.model.Hang;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that a finding gains when it really hangs. */
final class HangJson {
  private HangJson() {}

  static void writeFields(JsonWriter json, @Nullable Hang hang) throws IOException {
    if (hang == null) {
      return;
    }
    json.name("hang").value(hang.certainty().label());
    json.name("threads").beginArray();
    for (Hang.StuckThread thread : hang.threads()) {
      FindingJson.writeTraceFields(json.beginObject(), thread.trace());
      FindingJson.writeHeld(json.name("holds"), thread.holds());
      Hang.Waiting waits = thread.waits();
      json.name("ended").value(waits == null);
      if (waits != null) {
        json.name("wait").value(waits.kind().label()).name("waitsFor").value(waits.target());
        FindingJson.writeStrings(json.name("owners"), waits.owners());
        FindingJson.writeIfKnown(json, "inferred", waits.inference());
      }
      json.endObject();
    }
    json.endArray();
    FindingJson.writeStrings(json.name("queued"), hang.queued());
  }

  static @Nullable Hang read(Fields fields, FindingReader reader) throws ReportException {
    if (!fields.has("hang")) {
      return null;
    }
    List<Hang.StuckThread> threads = new ArrayList<>();
    for (Fields thread : fields.objects("threads")) {
      threads.add(
          new Hang.StuckThread(
              FindingReader.trace(thread, texts(thread, "frames")),
              reader.held(thread, "holds"),
              thread.flag("ended") ? null : waiting(thread)));
    }
    return new Hang(
        fields.choice("hang", Hang.Certainty.values(), Hang.Certainty::label),
        threads,
        texts(fields, "queued"));
  }

  /** A later release may know more kinds of wait. */
  private static Hang.Waiting waiting(Fields thread) throws ReportException {
    String label = thread.text("wait");
    WaitKind kind =
        Arrays.stream(WaitKind.values())
            .filter(known -> known.label().equals(label))
            .findFirst()
            .orElse(WaitKind.OTHER);
    return new Hang.Waiting(
        kind, thread.text("waitsFor"), texts(thread, "owners"), thread.optionalText("inferred"));
  }

  private static List<String> texts(Fields fields, String name) throws ReportException {
    List<String> texts = new ArrayList<>();
    for (JsonElement element : fields.list(name)) {
      texts.add(Fields.asText(name, element));
    }
    return texts;
  }
}

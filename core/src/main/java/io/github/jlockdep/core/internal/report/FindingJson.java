package io.github.jlockdep.core.internal.report;

import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.model.Unconfirmed;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes findings and their parts as the report file holds them. */
public final class FindingJson {
  private FindingJson() {}

  /** Writes the fields of a finding into the object that is open. */
  public static void writeFields(JsonWriter json, Finding finding) throws IOException {
    json.name("id").value(finding.id());
    json.name("kind").value(finding.kind().label());
    json.name("severity").value(finding.severity().label());
    json.name("suppressed").value(finding.suppressed());
    json.name("own").value(finding.own());
    writeStrings(json.name("artifacts"), finding.attribution().artifacts());
    json.name("summary").value(finding.summary());
    json.name("reason").value(finding.reason());
    json.name("locks").beginArray();
    for (LockInfo lock : finding.locks()) {
      writeLockFields(json.beginObject(), lock);
      json.endObject();
    }
    json.endArray();
    writeStrings(json.name("tests"), finding.tests());
    json.name("edges").beginArray();
    for (EdgeInfo edge : finding.edges()) {
      writeEdge(json, edge);
    }
    json.endArray().name("evidence").beginArray();
    for (Evidence evidence : finding.evidence()) {
      json.beginObject().name("label").value(evidence.label());
      writeTraceFields(json, evidence.trace());
      json.endObject();
    }
    json.endArray();
    writeHeld(json.name("held"), finding.held());
    json.name("sketch").beginArray();
    for (Finding.Move move : finding.sketch()) {
      json.beginObject().name("column").value(move.column());
      json.name("action").value(move.action()).endObject();
    }
    json.endArray().name("related").beginArray();
    for (Finding related : finding.related()) {
      writeFields(json.beginObject(), related);
      json.endObject();
    }
    json.endArray();
    HangJson.writeFields(json, finding.hang());
    Unconfirmed unconfirmed = finding.unconfirmed();
    if (unconfirmed != null) {
      writeUnconfirmedFields(json.name("unconfirmed").beginObject(), unconfirmed);
      json.endObject();
    }
  }

  static void writeUnconfirmedFields(JsonWriter json, Unconfirmed outcome) throws IOException {
    json.name("cause").value(outcome.cause().label());
    json.name("explanation").value(outcome.explanation());
  }

  public static void writeLockFields(JsonWriter json, LockInfo lock) throws IOException {
    LockName id = lock.id();
    json.name("name").value(id.name());
    json.name("stableName").value(id.stableName());
    json.name("lockType").value(id.type());
    json.name("origin").value(id.origin().label());
    writeIfKnown(json, "inner", id.inner());
    json.name("jdkPrivate").value(id.jdkPrivate());
    json.name("lumps").value(id.catchAll());
    writeIfKnown(json, "madeBy", id.madeBy().equals(id.type()) ? null : id.madeBy());
    json.name("writer").value(lock.writer());
    json.name("usage").value(lock.usage());
  }

  public static void writeHeld(JsonWriter json, List<HeldInfo> held) throws IOException {
    json.beginArray();
    for (HeldInfo entry : held) {
      json.beginObject().name("lock").value(entry.lock().name());
      json.name("mode").value(entry.mode().label());
      writeIfKnown(json, "at", entry.at());
      json.endObject();
    }
    json.endArray();
  }

  static void writeEdgeEnds(JsonWriter json, EdgeInfo edge) throws IOException {
    json.name("from").value(edge.held().name());
    json.name("heldMode").value(edge.heldMode().label());
    json.name("to").value(edge.wanted().name());
    json.name("wantedMode").value(edge.wantedMode().label());
  }

  static void writeTraceHead(JsonWriter json, Trace trace) throws IOException {
    json.name("thread").value(trace.thread());
    writeIfKnown(json, "test", trace.test());
    writeIfKnown(json, "heldAt", trace.heldAt());
  }

  public static void writeEdge(JsonWriter json, EdgeInfo edge) throws IOException {
    writeEdgeEnds(json.beginObject(), edge);
    json.name("edgeType").value(edge.type());
    json.name("stacks").beginArray();
    for (Trace trace : edge.traces()) {
      writeTraceFields(json.beginObject(), trace);
      json.endObject();
    }
    json.endArray().endObject();
  }

  static void writeTraceFields(JsonWriter json, Trace trace) throws IOException {
    writeTraceHead(json, trace);
    writeStrings(json.name("frames"), trace.frames());
  }

  static void writeStrings(JsonWriter json, List<String> strings) throws IOException {
    json.beginArray();
    for (String string : strings) {
      json.value(string);
    }
    json.endArray();
  }

  static void writeIfKnown(JsonWriter json, String name, @Nullable String value)
      throws IOException {
    if (value != null) {
      json.name(name).value(value);
    }
  }
}

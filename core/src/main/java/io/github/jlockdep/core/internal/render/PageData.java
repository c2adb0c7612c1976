package io.github.jlockdep.core.internal.render;

import com.google.gson.stream.JsonWriter;
import io.github.jlockdep.core.internal.merge.MergedReport;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Hang;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.splat.Fold;
import io.github.jlockdep.core.internal.splat.HangStory;
import io.github.jlockdep.core.internal.splat.Sketch;
import io.github.jlockdep.core.internal.splat.Splat;
import io.github.jlockdep.core.internal.text.Frame;
import io.github.jlockdep.core.internal.text.Printable;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The report as the page's scripts read it. Classes and frames stand once and are cited by number,
 * which keeps a large graph small. Only those scripts know this form.
 */
final class PageData {
  private final MergedReport report;
  private final SourceRoots sources;
  private final JsonWriter json;
  private final LockGraph graph;
  private final Map<String, Integer> frames = new LinkedHashMap<>();

  PageData(MergedReport report, SourceRoots sources, JsonWriter json) {
    this.report = report;
    this.sources = sources;
    this.json = json;
    this.graph = new LockGraph(report);
  }

  private interface Fields<T> {
    void write(T item) throws IOException;
  }

  void write() throws IOException {
    json.beginObject();
    objects("runs", report.runs(), this::run);
    objects("notices", report.notices(), this::notice);
    objects("classes", graph.classes(), this::lockClass);
    objects("edges", graph.edges(), this::edge);
    objects(
        "entries", report.entries(), entry -> objects("findings", entry.findings(), this::finding));
    objects("frames", frames.keySet(), this::frame);
    json.endObject();
  }

  private void run(MergedReport.Run run) throws IOException {
    text("file", run.file());
    text("mainClass", run.mainClass());
    text("java", run.java());
    json.name("pid").value(run.pid()).name("complete").value(run.complete());
  }

  private void notice(Notice notice) throws IOException {
    text("code", notice.code());
    text("message", notice.message());
  }

  private void lockClass(LockInfo lock) throws IOException {
    text("name", lock.name());
    text("type", lock.id().type());
    text("origin", lock.id().origin().label());
    text("usage", lock.usage());
    json.name("jdk").value(lock.id().jdkPrivate()).name("catchAll").value(lock.id().catchAll());
    severity(graph.severity(lock));
  }

  private void edge(EdgeInfo edge) throws IOException {
    json.name("from").value(graph.number(edge.held()));
    json.name("to").value(graph.number(edge.wanted()));
    text("type", edge.type());
    text("heldMode", edge.heldMode().label());
    text("wantedMode", edge.wantedMode().label());
    severity(graph.severity(edge));
    objects("stacks", edge.traces(), this::stack);
  }

  private void finding(Finding finding) throws IOException {
    text("id", finding.id());
    text("kind", finding.kind().label());
    text("title", KindHelp.capitalized(finding.title()));
    severity(finding.severity());
    json.name("suppressed").value(finding.suppressed());
    json.name("own").value(finding.own());
    text("whose", finding.own() ? null : Splat.whose(finding.attribution()));
    text("summary", finding.summary());
    text("reason", finding.reason());
    text("unconfirmed", finding.unconfirmed() == null ? null : Splat.whyUnconfirmed(finding));
    text("remedy", KindHelp.of(finding.kind()).remedy());
    json.name("splat").value(Splat.of(finding));
    json.name("locks").beginArray();
    for (LockInfo lock : finding.locks()) {
      json.value(graph.number(lock));
    }
    json.endArray();
    objects("tests", finding.tests(), test -> text("name", test));
    objects("edges", finding.edges(), this::edge);
    objects(
        "evidence",
        finding.evidence(),
        item -> {
          text("label", item.label());
          stack(item.trace());
        });
    objects(
        "held",
        finding.held(),
        held -> {
          json.name("lock").value(graph.number(held.lock()));
          text("mode", held.mode().label());
          text("at", held.at());
        });
    objects(
        "sketch",
        Sketch.of(finding),
        move -> {
          json.name("column").value(move.column());
          text("action", move.action());
        });
    objects(
        "related",
        finding.related(),
        related -> {
          text("id", related.id());
          text("summary", related.summary());
        });
    Hang hang = finding.hang();
    if (hang != null) {
      text("hang", hang.certainty().label());
      text("queued", hang.queued().isEmpty() ? null : HangStory.queued(hang));
      objects("threads", hang.threads(), this::stuckThread);
    }
  }

  private void stuckThread(Hang.StuckThread thread) throws IOException {
    stack(thread.trace());
    objects("holding", HangStory.holding(thread), phrase -> text("text", phrase));
    text("waiting", HangStory.waiting(thread));
    Hang.Waiting waits = thread.waits();
    if (waits != null) {
      text("wait", waits.kind().label());
      text("target", waits.target());
      text("inferred", waits.inference());
      objects("owners", waits.owners(), owner -> text("name", owner));
    }
  }

  private void stack(Trace trace) throws IOException {
    text("thread", trace.thread());
    text("test", trace.test());
    if (trace.heldAt() != null) {
      json.name("heldAt").value(number(trace.heldAt()));
    }
    json.name("frames").beginArray();
    for (String frame : trace.frames()) {
      json.value(number(frame));
    }
    json.endArray();
    objects(
        "folds",
        Fold.in(trace.frames()),
        fold -> {
          json.name("from").value(fold.from()).name("to").value(fold.to());
          text("label", fold.label());
        });
  }

  private int number(String frame) {
    return frames.computeIfAbsent(frame, unused -> frames.size());
  }

  private void frame(String text) throws IOException {
    Frame frame = Frame.parse(text);
    SourceFile file = sources.find(frame);
    text("method", frame.method());
    text("place", text.substring(frame.method().length()));
    text("path", file == null ? null : file.path());
    json.name("jdk").value(frame.inJdk());
  }

  private void severity(@Nullable Severity severity) throws IOException {
    text("severity", severity == null ? null : severity.label());
  }

  private void text(String name, @Nullable String text) throws IOException {
    if (text != null) {
      json.name(name).value(Printable.of(text));
    }
  }

  private <T> void objects(String name, Collection<T> items, Fields<T> fields) throws IOException {
    json.name(name).beginArray();
    for (T item : items) {
      json.beginObject();
      fields.write(item);
      json.endObject();
    }
    json.endArray();
  }
}

package io.github.jlockdep.core.internal.report;

import com.google.gson.JsonElement;
import io.github.jlockdep.core.internal.model.DependencyInfo;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.model.Unconfirmed;
import io.github.jlockdep.core.internal.own.CodeOrigin;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the records of one JVM. What a later record repeats or replaces takes no more room. */
final class RunRecords {
  private final String file;
  private final long pid;
  private final String mainClass;
  private final String java;
  private final Map<String, LockInfo> classes = new LinkedHashMap<>();
  private final FrameTable frames = new FrameTable();
  private final SharedStacks stacks;
  private final Map<EdgeKey, DependencyInfo> dependencies = new LinkedHashMap<>();
  private final Map<String, Finding> findings = new LinkedHashMap<>();
  private final Set<Notice> notices = new LinkedHashSet<>();
  private final List<CodeOrigin> code = new ArrayList<>();
  private final List<Unconfirmed> unconfirmed = new ArrayList<>();
  private final FindingReader parts;

  /** The edges of one acquisition lead to one lock, and are written before its findings. */
  private final Set<EdgeKey> lastAcquisition = new HashSet<>();

  private String lastWanted = "";
  private boolean complete;

  RunRecords(String file, Fields run, SharedStacks stacks) throws ReportException {
    this.stacks = stacks;
    parts = new FindingReader(classes, stacks);
    this.file = file;
    pid = run.has("pid") ? run.number("pid") : 0;
    mainClass = run.text("mainClass", "");
    java = run.text("java", "");
  }

  boolean complete() {
    return complete;
  }

  void accept(Fields fields) throws ReportException {
    switch (fields.text("type")) {
      case "class" -> {
        LockInfo lock = FindingReader.lock(fields);
        classes.put(lock.name(), lock);
      }
      case "frame" -> frames.put(fields.number("id"), stacks.shareFrame(fields.text("text")));
      case "code" ->
          code.add(
              new CodeOrigin(
                  fields.text("classes"), fields.flag("own"), fields.text("artifact", "")));
      case "dependency" -> dependency(fields);
      case "finding" -> {
        Finding finding = parts.finding(fields);
        findings.put(finding.id(), finding);
        lastAcquisition.removeAll(finding.edges().stream().map(EdgeKey::of).toList());
      }
      case "notice" -> notices.add(new Notice(fields.text("code", ""), fields.text("message", "")));
      case "unconfirmed" ->
          unconfirmed.add(
              new Unconfirmed(
                  fields.text("id"),
                  fields.choice("cause", Unconfirmed.Cause.values(), Unconfirmed.Cause::label),
                  fields.text("explanation", "")));
      case "summary" -> complete = true;
      default -> {} // A type of a later release.
    }
  }

  RunReport report() {
    return new RunReport(
        file,
        pid,
        mainClass,
        java,
        complete,
        classes.values(),
        dependencies,
        complete ? Set.of() : lastAcquisition,
        findings.values(),
        List.copyOf(notices),
        code,
        unconfirmed);
  }

  private void dependency(Fields fields) throws ReportException {
    List<Trace> traces = new ArrayList<>(1);
    EdgeInfo edge =
        FindingReader.edge(fields, declared(fields, "from"), declared(fields, "to"), traces);
    EdgeKey key = EdgeKey.of(edge);
    DependencyInfo earlier = dependencies.get(key);
    if (earlier != null) {
      traces.addAll(earlier.edge().traces());
    }
    for (Fields stack : fields.objects("stacks")) {
      stacks.offer(traces, FindingReader.trace(stack, citedFrames(stack)));
    }
    dependencies.put(key, new DependencyInfo(edge, parts.held(fields, "gates")));
    if (!key.to().equals(lastWanted)) {
      lastWanted = key.to();
      lastAcquisition.clear();
    }
    lastAcquisition.add(key);
  }

  private List<String> citedFrames(Fields stack) throws ReportException {
    List<JsonElement> ids = stack.list("frames");
    List<String> texts = new ArrayList<>(ids.size());
    for (JsonElement id : ids) {
      String text = frames.get(Fields.asNumber("frames", id));
      if (text == null) {
        throw Fields.damaged("no earlier line has the frame " + id);
      }
      texts.add(text);
    }
    return texts;
  }

  private LockInfo declared(Fields fields, String end) throws ReportException {
    LockInfo lock = classes.get(fields.text(end));
    if (lock == null) {
      throw Fields.damaged("no earlier line has the class " + fields.text(end));
    }
    return lock;
  }
}

package io.github.jlockdep.core.internal.report;

import com.google.gson.JsonElement;
import io.github.jlockdep.core.internal.model.Attribution;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads what {@link FindingJson} writes. */
final class FindingReader {
  private final Map<String, LockInfo> classes;
  private final SharedStacks stacks;

  /** The map has the lock classes of the file so far. */
  FindingReader(Map<String, LockInfo> classes, SharedStacks stacks) {
    this.stacks = stacks;
    this.classes = classes;
  }

  Finding finding(Fields fields) throws ReportException {
    String id = fields.text("id");
    // An id goes into baselines, where a wildcard or a line break would accept other findings.
    if (id.isEmpty()
        || !id.chars().allMatch(next -> Character.isLetterOrDigit(next) || next == '-')) {
      throw Fields.damaged("'" + id + "' is no id");
    }
    List<LockInfo> locks = new ArrayList<>();
    for (Fields lock : fields.objects("locks")) {
      locks.add(lock(lock));
    }
    List<EdgeInfo> edges = new ArrayList<>();
    for (Fields edge : fields.objects("edges")) {
      List<Trace> traces = new ArrayList<>();
      for (Fields stack : edge.objects("stacks")) {
        traces.add(spelledOut(stack));
      }
      edges.add(edge(edge, named(edge.text("from"), locks), named(edge.text("to"), locks), traces));
    }
    List<Evidence> evidence = new ArrayList<>();
    for (Fields item : fields.objects("evidence")) {
      evidence.add(new Evidence(item.text("label"), spelledOut(item)));
    }
    List<Finding> related = new ArrayList<>();
    for (Fields other : fields.objects("related")) {
      related.add(finding(other));
    }
    return new Finding(
            id,
            fields.choice("kind", Kind.values(), Kind::label),
            fields.choice("severity", Severity.values(), Severity::label),
            fields.flag("suppressed"),
            fields.text("summary", ""),
            fields.text("reason", ""),
            locks,
            edges,
            evidence,
            held(fields, "held"),
            sketch(fields),
            related)
        .withAttribution(attribution(fields))
        .withHang(HangJson.read(fields, this));
  }

  List<HeldInfo> held(Fields fields, String name) throws ReportException {
    List<HeldInfo> held = new ArrayList<>();
    for (Fields entry : fields.objects(name)) {
      LockInfo lock = named(entry.text("lock"), List.of());
      held.add(
          new HeldInfo(
              lock, mode(entry, "mode"), entry.has("at") ? stacks.share(entry.text("at")) : null));
    }
    return held;
  }

  static LockInfo lock(Fields fields) throws ReportException {
    String name = fields.text("name");
    LockName id =
        new LockName(
            name,
            fields.text("stableName", name),
            fields.text("lockType", ""),
            fields.choice("origin", Origin.values(), Origin::label),
            fields.optionalText("inner"),
            fields.flag("jdkPrivate"),
            fields.flag("lumps"),
            fields.text("madeBy", fields.text("lockType", "")));
    return new LockInfo(id, fields.flag("writer"), fields.text("usage", ""));
  }

  static EdgeInfo edge(Fields fields, LockInfo from, LockInfo to, List<Trace> traces)
      throws ReportException {
    return new EdgeInfo(from, mode(fields, "heldMode"), to, mode(fields, "wantedMode"), traces);
  }

  static Trace trace(Fields fields, List<String> frames) throws ReportException {
    return new Trace(
        fields.text("thread"), fields.optionalText("test"), fields.optionalText("heldAt"), frames);
  }

  private Trace spelledOut(Fields fields) throws ReportException {
    List<String> frames = new ArrayList<>();
    for (JsonElement frame : fields.list("frames")) {
      frames.add(stacks.share(Fields.asText("frames", frame)));
    }
    return trace(fields, List.copyOf(frames));
  }

  /** A release that could not tell wrote no such field. */
  private static Attribution attribution(Fields fields) throws ReportException {
    List<String> artifacts = new ArrayList<>();
    for (JsonElement artifact : fields.list("artifacts")) {
      artifacts.add(Fields.asText("artifacts", artifact));
    }
    return new Attribution(!fields.has("own") || fields.flag("own"), artifacts);
  }

  private static List<Finding.Move> sketch(Fields fields) throws ReportException {
    List<Fields> steps = fields.objects("sketch");
    List<Finding.Move> moves = new ArrayList<>();
    for (Fields step : steps) {
      long column = step.number("column");
      if (column < 0 || column > steps.size()) {
        throw Fields.damaged("the sketch has no column " + column);
      }
      moves.add(new Finding.Move((int) column, step.text("action")));
    }
    return moves;
  }

  private static Mode mode(Fields fields, String name) throws ReportException {
    return fields.choice(name, Mode.values(), Mode::label);
  }

  /** A lock that was held, but lies on no edge, is known by its name alone. */
  private LockInfo named(String name, List<LockInfo> own) {
    for (LockInfo lock : own) {
      if (lock.name().equals(name)) {
        return lock;
      }
    }
    LockInfo known = classes.get(name);
    return known != null ? known : new LockInfo(LockName.of(name, "", Origin.TYPE), false, "");
  }
}

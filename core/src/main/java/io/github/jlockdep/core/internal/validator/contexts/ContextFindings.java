package io.github.jlockdep.core.internal.validator.contexts;

import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Words and grades what {@link ContextRules} finds. Each method tells whether the finding is more
 * than a note. Used under the graph's lock.
 */
final class ContextFindings {
  private static final String DECLARED = "the application declared the context";

  private final Findings findings;
  private final Contexts contexts;

  /** One end of a finding: a class, and the usage bit that puts it there. */
  private record End(LockClass lockClass, int state) {}

  ContextFindings(Findings findings, Contexts contexts) {
    this.findings = findings;
    this.contexts = contexts;
  }

  void sameObject(LockClass lockClass, int context, int safe, int unsafe, ThreadEvent event) {
    Findings.Entry told = waitCycleThrough(lockClass);
    if (told != null) {
      findings.repeat(told, event);
      return;
    }
    // The JVM waits for its hooks for ever, but gives up on cleanup or may have other work for it.
    Severity severity = context == Contexts.SHUTDOWN ? Severity.ERROR : Severity.WARNING;
    String reason = "it is the same object on both sides, and its holder did wait for the context";
    report(
        new End(lockClass, safe),
        new End(lockClass, unsafe),
        List.of(),
        context,
        severity,
        reason,
        event);
  }

  boolean inconsistent(LockClass lockClass, int context, int safe, int unsafe, ThreadEvent event) {
    String excuse = null;
    if (ContextRules.vague(lockClass)) {
      excuse = "the class is the JDK's own, or stands for unrelated locks";
    } else if (Contexts.isBuiltIn(context)) {
      excuse = "no holder of the same object was seen to wait for the context";
    }
    return report(
        new End(lockClass, safe),
        new End(lockClass, unsafe),
        List.of(),
        context,
        excuse == null ? Severity.ERROR : Severity.NOTE,
        excuse == null ? DECLARED : excuse,
        event);
  }

  boolean unsafeOrder(List<Dependency> path, int context, ThreadEvent event) {
    Dependency first = path.get(0);
    Dependency last = path.get(path.size() - 1);
    if (first.from == last.to) {
      return false;
    }
    int safe = usageOf(first.from).safeState(context, first.heldShared(), first.from.hasWriter);
    int unsafe = usageOf(last.to).unsafeState(context, last.passesReaders());
    boolean declared = !Contexts.isBuiltIn(context);
    return report(
        new End(first.from, safe),
        new End(last.to, unsafe),
        path,
        context,
        declared ? Severity.ERROR : Severity.NOTE,
        declared ? DECLARED : "the order was seen between classes, and nobody declared the context",
        event);
  }

  private boolean report(
      End safe,
      End unsafe,
      List<Dependency> path,
      int context,
      Severity severity,
      String reason,
      ThreadEvent event) {
    Kind kind = path.isEmpty() ? Kind.INCONSISTENT_LOCK_STATE : Kind.UNSAFE_LOCK_ORDER;
    List<LockInfo> locks = new ArrayList<>(List.of(safe.lockClass().info()));
    if (!path.isEmpty()) {
      locks.add(unsafe.lockClass().info());
    }
    String id = FindingIds.ofLocks(kind, locks);
    Findings.Entry known = findings.known(id, severity);
    if (known != null) {
      if (severity != Severity.NOTE) {
        findings.repeat(known, event);
      }
      return severity != Severity.NOTE;
    }
    List<EdgeInfo> edges = new ArrayList<>();
    for (Dependency edge : path) {
      edges.add(edge.info(null));
    }
    findings.add(
        new Finding(
            id,
            kind,
            severity,
            false,
            summary(safe, unsafe, context),
            reason + " (the usage bits are for " + legend() + ")",
            locks,
            edges,
            List.of(evidence(safe, context), evidence(unsafe, context)),
            event.heldInfo(),
            sketch(safe, unsafe, path, context),
            List.of()),
        event);
    return severity != Severity.NOTE;
  }

  /** The JVM joins the threads of its contexts, so the checks of waits may have told it already. */
  private Findings.@Nullable Entry waitCycleThrough(LockClass lockClass) {
    for (Finding finding : findings.all()) {
      for (EdgeInfo edge : finding.edges()) {
        if (finding.severity() != Severity.NOTE
            && edge.held().id() == lockClass.id
            && edge.wanted().id().origin() == Origin.WAIT
            && waitsInTheJvm(edge)) {
          return findings.known(finding.id(), Severity.WARNING);
        }
      }
    }
    return null;
  }

  private static boolean waitsInTheJvm(EdgeInfo edge) {
    for (Trace trace : edge.traces()) {
      for (String frame : trace.frames()) {
        if (frame.startsWith("java.lang.Shutdown.") || frame.startsWith("java.lang.ref.")) {
          return true;
        }
      }
    }
    return false;
  }

  private String summary(End safe, End unsafe, int context) {
    String taken = safe.lockClass() + " is taken in " + named(context);
    return safe.lockClass() == unsafe.lockClass()
        ? taken + ", and also held while that is enabled"
        : taken + ", and leads to " + unsafe.lockClass() + ", which is held while that is enabled";
  }

  private Evidence evidence(End end, int context) {
    LockClass lockClass = end.lockClass();
    Trace trace = usageOf(lockClass).traces[Usage.index(context, end.state())];
    String use =
        Usage.isSafe(end.state())
            ? " in " + named(context)
            : " with " + named(context) + " enabled";
    String verb = Usage.isSafe(end.state()) ? " was taken" : " was held";
    return new Evidence(
        lockClass + " " + lockClass.usage + verb + (reads(end) ? " as a reader" : "") + use,
        Objects.requireNonNull(trace));
  }

  /** The holder of the unsafe lock is in column 0, and each edge has a column of its own. */
  private List<Finding.Move> sketch(End safe, End unsafe, List<Dependency> path, int context) {
    List<Finding.Move> moves = new ArrayList<>();
    moves.add(new Finding.Move(0, call(reads(unsafe), unsafe.lockClass())));
    for (int i = 0; i < path.size(); i++) {
      moves.add(new Finding.Move(i + 1, call(path.get(i).heldShared(), path.get(i).from)));
    }
    for (int i = 0; i < path.size(); i++) {
      moves.add(new Finding.Move(i + 1, call(path.get(i).wantedMode.shared(), path.get(i).to)));
    }
    Contexts.Context that = contexts.get(context);
    int column = that.interrupts() ? 0 : path.size() + 1;
    if (!that.interrupts()) {
      moves.add(new Finding.Move(0, "waits for " + that.name()));
    }
    moves.add(new Finding.Move(column, "<" + that.name() + ">"));
    moves.add(new Finding.Move(column, "  " + call(reads(safe), safe.lockClass())));
    return moves;
  }

  private String legend() {
    StringBuilder names = new StringBuilder();
    for (int context = 0; context < contexts.count(); context++) {
      names.append(context == 0 ? "" : ", ").append(contexts.get(context).name());
    }
    return names.toString();
  }

  private String named(int context) {
    return "context \"" + contexts.get(context).name() + "\"";
  }

  private static boolean reads(End end) {
    return end.state() != Usage.IN_WRITE && end.state() != Usage.ENABLED_WRITE;
  }

  private static String call(boolean shared, LockClass lockClass) {
    return (shared ? "readLock(" : "lock(") + lockClass + ")";
  }

  private static Usage usageOf(LockClass lockClass) {
    return Objects.requireNonNull(Usage.of(lockClass));
  }
}

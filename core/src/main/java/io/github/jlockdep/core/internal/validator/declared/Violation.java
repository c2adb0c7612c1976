package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.naming.Names;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declared rule that the current thread has broken, on its way to become an error. */
final class Violation extends SlowPath {
  /** How many lines of one method a finding shows. */
  private static final int LINES = 6;

  /** Makes the violations of one validator. */
  record Factory(GraphLock graphLock, Findings findings) {
    /** The deed is what the thread does, as in "Thread main <i>sleeps under a spin lock</i>". */
    Violation of(Kind kind, String deed, String reason, LockClass... locks) {
      return new Violation(this, kind, deed, reason, locks);
    }
  }

  private final Findings findings;
  private final Kind kind;
  private final String deed;
  private final String reason;
  private final LockClass[] locks;
  private final List<String> idParts = new ArrayList<>();
  private boolean byCaller;

  private Violation(Factory factory, Kind kind, String deed, String reason, LockClass[] locks) {
    super(factory.graphLock());
    findings = factory.findings();
    this.kind = kind;
    this.deed = deed;
    this.reason = reason;
    this.locks = locks;
    for (LockClass lock : locks) {
      idParts.add(lock.id.stableName());
    }
  }

  /** Keeps the finding apart from others of its kind and locks. */
  Violation distinguishedBy(String part) {
    idParts.add("(" + part + ")");
    return this;
  }

  /** Gives each method that breaks the rule a finding of its own, and none to the JDK alone. */
  Violation byCaller() {
    byCaller = true;
    return this;
  }

  /** Reports it, and throws if the settings ask for that. */
  void raise(ThreadLocks thread) {
    enter(thread, 0, true);
  }

  @Override
  protected void run(ThreadEvent event) {
    List<String> parts = new ArrayList<>(idParts);
    if (byCaller) {
      StackTraceElement caller = callerIn(event.stack());
      if (caller == null) {
        return;
      }
      String method = caller.getClassName() + "." + caller.getMethodName();
      parts.add("at " + FindingIds.withoutGeneratedParts(method));
    }
    String id = FindingIds.of(kind, parts);
    Findings.Entry known = findings.known(id, Severity.ERROR);
    if (known == null) {
      Evidence here = new Evidence("It happened", event.trace(Site.UNKNOWN));
      findings.add(describe(id, event, here), event);
      return;
    }
    if (byCaller) {
      addLine(known, event);
    }
    findings.repeat(known, event);
  }

  private Finding describe(String id, ThreadEvent event, Evidence evidence) {
    List<LockInfo> infos = new ArrayList<>();
    for (int i = 0; i < locks.length; i++) {
      if (i == 0 || locks[i] != locks[0]) {
        infos.add(locks[i].info());
      }
    }
    return new Finding(
        id,
        kind,
        Severity.ERROR,
        false,
        "Thread \"" + event.thread.name() + "\" " + deed,
        reason,
        infos,
        List.of(),
        List.of(evidence),
        event.heldInfo(),
        List.of(),
        List.of());
  }

  /** An id knows no lines, so a further line of the same method is a further stack. */
  private void addLine(Findings.Entry known, ThreadEvent event) {
    Finding old = known.finding;
    StackTraceElement caller = callerIn(event.stack());
    if (caller == null || old.evidence().size() >= LINES) {
      return;
    }
    String line =
        Site.frame(
            caller.getClassName(),
            caller.getMethodName(),
            caller.getFileName(),
            caller.getLineNumber());
    for (Evidence seen : old.evidence()) {
      if (seen.trace().frames().contains(line)) {
        return;
      }
    }
    List<Evidence> evidence = new ArrayList<>(old.evidence());
    evidence.add(new Evidence("It also happened", event.trace(Site.UNKNOWN)));
    findings.amend(
        known,
        new Finding(
            old.id(),
            kind,
            old.severity(),
            old.suppressed(),
            old.summary(),
            old.reason(),
            old.locks(),
            old.edges(),
            evidence,
            old.held(),
            old.sketch(),
            old.related()));
  }

  private static @Nullable StackTraceElement callerIn(StackTraceElement[] stack) {
    for (StackTraceElement frame : stack) {
      if (!Names.inJdk(frame.getClassName())) {
        return frame;
      }
    }
    return null;
  }
}

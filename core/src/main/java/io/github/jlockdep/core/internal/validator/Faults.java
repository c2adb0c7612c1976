package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import java.util.List;

/** Words the findings that are no cycles. Used under the graph's lock. */
final class Faults {
  private Faults() {}

  static void report(
      Ledger ledger,
      Moment moment,
      Kind kind,
      Severity severity,
      List<LockInfo> locks,
      String summary,
      String reason,
      List<Evidence> evidence) {
    ledger.findings.add(
        new Finding(
            FindingIds.ofLocks(kind, locks),
            kind,
            severity,
            false,
            summary,
            reason,
            locks,
            List.of(),
            evidence,
            moment.heldInfo(),
            List.of(),
            List.of()),
        moment);
  }

  /** Repeats the finding of this kind and lock if it is known, which spares taking a stack. */
  static boolean repeated(
      Ledger ledger, Moment moment, Kind kind, Severity severity, LockInfo lock) {
    Findings.Entry known = ledger.findings.known(FindingIds.ofLocks(kind, List.of(lock)), severity);
    if (known != null) {
      ledger.findings.repeat(known, moment);
    }
    return known != null;
  }

  /** Where a lock was taken, as a stack of one frame: no stack is kept for a lock that is alone. */
  static List<Evidence> takenAt(Ledger ledger, Moment moment, HeldLock entry) {
    String frame = ledger.stacks.frameOf(entry.site);
    TestScope test = ledger.tests.of(moment.thread);
    Trace trace =
        new Trace(
            moment.thread.name(),
            test == null ? null : test.name,
            null,
            frame == null ? List.of() : List.of(frame));
    return List.of(new Evidence("The lock was taken", trace));
  }
}

package io.github.jlockdep.core.internal.validator.findings;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and words the misuses of one lock: an unlock that fails, a replaced field, a leak. */
public final class Faults {
  private final Host host;
  private final Namer namer;
  private final Stacks stacks;
  private final Findings findings;
  private final GraphLock graphLock;

  public Faults(Host host, Namer namer, Stacks stacks, Findings findings, GraphLock graphLock) {
    this.host = host;
    this.namer = namer;
    this.stacks = stacks;
    this.findings = findings;
    this.graphLock = graphLock;
  }

  /**
   * The lock itself has refused an unlock, so this is certain even for a lock never seen before.
   */
  public void unlockFailed(ThreadLocks thread, Object lock, Object holder, int site) {
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        LockInfo info = namer.classOf(lock, holder, site).info();
        if (!repeated(event, Kind.BAD_UNLOCK_BALANCE, Severity.ERROR, info)) {
          report(
              event,
              Kind.BAD_UNLOCK_BALANCE,
              Severity.ERROR,
              info,
              "Thread \""
                  + thread.name()
                  + "\" tries to release "
                  + info.name()
                  + ", which it does not hold",
              "the lock refused the unlock",
              new Evidence("The unlock was made", event.trace(Site.UNKNOWN)));
        }
      }
    }.enter(thread, 0, false);
  }

  /**
   * Threads that lock through the field from now on take another lock, and so are let in at once.
   */
  @DontInline
  public void fieldReplaced(ThreadLocks thread, Object holder, @Nullable Object value, int siteId) {
    Site site = namer.sites.get(siteId);
    Object old = site == null ? null : namer.valueOfField(site, holder);
    int index = old == null || old == value ? -1 : thread.indexOf(host.identityOf(old));
    if (site == null || index < 0) {
      return;
    }
    LockInfo info = thread.stack[index].lockClass.info();
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        if (!repeated(event, Kind.HELD_LOCK_FREED, Severity.NOTE, info)) {
          report(
              event,
              Kind.HELD_LOCK_FREED,
              Severity.NOTE,
              info,
              "Thread \""
                  + thread.name()
                  + "\" overwrites "
                  + site.fieldOwner
                  + "."
                  + site.field
                  + " while it holds the lock that is kept there",
              "other threads now take another lock, which may be meant",
              new Evidence("The field was written", event.trace(Site.UNKNOWN)));
        }
      }
    }.enter(thread, 0, false);
    namer.sites.finish(site); // It has said what it can, and may be hot.
  }

  public void checkLeaks(
      ThreadLocks thread, int from, String deed, Severity severity, String reason) {
    checkLeaks(thread, from, null, deed, severity, reason);
  }

  /** Like the other, for the given lock alone, unless that is null. */
  @DontInline
  public void checkLeaks(
      ThreadLocks thread,
      int from,
      @Nullable Object only,
      String deed,
      Severity severity,
      String reason) {
    if (thread.depth <= from) {
      return;
    }
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        for (int i = from; i < thread.depth; i++) {
          HeldLock entry = thread.stack[i];
          int kind = LockFlags.kind(entry.flags);
          // A monitor cannot outlive its frame, and a lock without an owner may be handed on.
          boolean owned =
              kind == LockFlags.OWNED
                  || kind == LockFlags.READ_WRITE
                  || (kind == LockFlags.CUSTOM && !entry.silent());
          if (owned && entry.mayBeGate() && (only == null || entry.lock() == only)) {
            entry.flags |= LockFlags.LEAKED;
            LockInfo info = entry.lockClass.info();
            report(
                event,
                Kind.LOCK_HELD_AT_EXIT,
                info.id().jdkPrivate() ? Severity.NOTE : severity,
                info,
                "Thread \"" + thread.name() + "\" " + deed + " with " + info.name() + " still held",
                reason,
                new Evidence("The lock was taken", stacks.traceAt(thread, entry.site)));
            thread.silence(i); // What later code takes under it has the same cause.
          }
        }
      }
    }.enter(thread, 0, false);
  }

  private void report(
      ThreadEvent event,
      Kind kind,
      Severity severity,
      LockInfo lock,
      String summary,
      String reason,
      Evidence evidence) {
    List<LockInfo> locks = List.of(lock);
    findings.add(
        new Finding(
            FindingIds.ofLocks(kind, locks),
            kind,
            severity,
            false,
            summary,
            reason,
            locks,
            List.of(),
            List.of(evidence),
            event.heldInfo(),
            List.of(),
            List.of()),
        event);
  }

  /** Repeats the finding of this kind and lock if it is known, which spares taking a stack. */
  private boolean repeated(ThreadEvent event, Kind kind, Severity severity, LockInfo lock) {
    Findings.Entry known = findings.known(FindingIds.ofLocks(kind, List.of(lock)), severity);
    if (known != null) {
      findings.repeat(known, event);
    }
    return known != null;
  }
}

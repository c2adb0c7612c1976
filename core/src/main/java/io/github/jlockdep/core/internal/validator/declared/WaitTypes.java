package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.naming.Names;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.Section;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds blocking under a lock, or on a thread, that is declared non-blocking.
 *
 * <p>As in the kernel, a lock may sleep unless it is declared otherwise. The locks that the JDK's
 * own code takes are the exception: they are everywhere, and the application cannot declare them.
 */
public final class WaitTypes {
  private static final String THREAD = "a non-blocking thread";

  private final Host host;
  private final Sites sites;
  private final DeclarationTable table;
  private final Violation.Factory violations;

  private volatile boolean declared;

  WaitTypes(Host host, Sites sites, DeclarationTable table, Violation.Factory violations) {
    this.host = host;
    this.sites = sites;
    this.table = table;
    this.violations = violations;
  }

  public void nonBlocking(Subject subject) {
    LockDeclaration lock = table.declare(subject.lock());
    if (lock != null) {
      lock.nonBlocking = true;
      begin();
    }
  }

  public Section enter(ThreadLocks opener) {
    begin();
    Section section =
        new Section(opener) {
          @Override
          protected void end() {
            table.closed(thread).nonBlocking--;
          }
        };
    table.opened(opener).nonBlocking++;
    return section;
  }

  /** A park cannot be refused: the JDK's queues of waiters do not survive an exception there. */
  public void parks(ThreadLocks thread, @Nullable Object blocker) {
    // Waiting for a lock was judged when the thread asked for it, whether or not it is contended.
    if (blocker == null || thread.depth == 0 || thread.top().lock() != blocker) {
      blocks(thread, "parks", null, false);
    }
  }

  /**
   * The thread is about to block, or might.
   *
   * @param released a lock that does not count, since the thread waits on it
   */
  public void blocks(
      ThreadLocks thread, String verb, @Nullable Object released, boolean refusable) {
    if (!declared) {
      return;
    }
    LockClass under = nonBlockingHeld(thread, 0, released);
    if (under != null || nonBlocking(table.of(thread))) {
      violation(verb, under).distinguishedBy(verb).byCaller().enter(thread, 0, refusable);
    }
  }

  void begin() {
    if (!declared) {
      declared = true;
      table.checkAgain();
    }
  }

  /** Checks the entry on top, and tells whether the same acquisition need not be checked again. */
  boolean acquiring(ThreadLocks thread, ThreadDeclaration own, HeldLock entry) {
    if (!declared
        || own.awaitsReaders
        || (entry.flags & (LockFlags.TRY | LockFlags.TIMED)) == LockFlags.TRY) {
      return true;
    }
    LockClass under = nonBlockingHeld(thread, 1, entry.lock());
    if ((under == null && !nonBlocking(own)) || !maySleep(entry)) {
      return true;
    }
    ClassDeclaration rules = table.of(entry.lockClass);
    boolean repeats = violations.findings().needEveryOccurrence();
    boolean reported = under == null ? rules.sleptOnThread : rules.sleptUnder == under;
    if (!reported || repeats) {
      String deed = "takes " + entry.lockClass + ", which may sleep,";
      if (violation(deed, under, entry.lockClass).enter(thread, 1, true)) {
        rules.sleptUnder = under;
        rules.sleptOnThread = under == null;
        reported = true;
      }
    }
    return !repeats && reported;
  }

  private Violation violation(String deed, @Nullable LockClass under, LockClass... wanted) {
    if (under == null) {
      return violations.of(
          Kind.INVALID_WAIT_CONTEXT,
          deed + " on " + THREAD,
          "the thread was declared non-blocking",
          wanted);
    }
    LockClass[] locks = Arrays.copyOf(wanted, wanted.length + 1);
    locks[wanted.length] = under;
    return violations.of(
        Kind.INVALID_WAIT_CONTEXT,
        deed + " under the non-blocking lock " + under,
        "the held lock was declared non-blocking",
        locks);
  }

  private boolean maySleep(HeldLock entry) {
    if (table.incomplete || entry.lockClass.id.jdkPrivate() || nonBlocking(entry)) {
      return false;
    }
    Site site = sites.get(entry.site);
    return site == null || !Names.inJdk(site.className);
  }

  private @Nullable LockClass nonBlockingHeld(
      ThreadLocks thread, int pending, @Nullable Object except) {
    for (int i = thread.depth - pending - 1; i >= 0; i--) {
      HeldLock held = thread.stack[i];
      Object lock = held.lock();
      if (lock != null && lock != except && !held.silent() && nonBlocking(held)) {
        Tag tag = held.tag;
        if ((tag == null || !tag.handedOff) && host.mayStillHold(lock, held.flags)) {
          return held.lockClass;
        }
      }
    }
    return null;
  }

  private boolean nonBlocking(HeldLock entry) {
    LockDeclaration lock = table.of(entry);
    return (lock != null && lock.nonBlocking) || table.of(entry.lockClass).nonBlocking;
  }

  private static boolean nonBlocking(ThreadDeclaration own) {
    return own.nonBlocking > 0 || own.nonBlockingByRule;
  }
}

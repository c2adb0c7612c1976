package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.naming.Names;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Tag;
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

  private final Ledger ledger;
  private final Traits traits;
  private volatile boolean declared;

  WaitTypes(Ledger ledger, Traits traits) {
    this.ledger = ledger;
    this.traits = traits;
  }

  public void nonBlocking(Subject subject) {
    Traits.OfLock lock = traits.declare(subject.lock());
    if (lock != null) {
      lock.nonBlocking = true;
      begin();
    }
  }

  public Section enter(ThreadLocks thread) {
    begin();
    Section section = new Section(Section.NON_BLOCKING, traits, thread);
    traits.opened(thread).nonBlocking++;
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
    if (under != null || nonBlocking(traits.of(thread))) {
      violation(verb, under).distinguishedBy(verb).byCaller().enter(thread, 0, refusable);
    }
  }

  void begin() {
    if (!declared) {
      declared = true;
      traits.checkAgain();
    }
  }

  void leave(ThreadLocks thread) {
    traits.closed(thread).nonBlocking--;
  }

  /** Checks the entry on top, and tells whether the same acquisition need not be checked again. */
  boolean acquiring(ThreadLocks thread, Traits.OfThread own, HeldLock entry) {
    if (!declared || own.awaitsReaders || (entry.how & (How.TRY | How.TIMED)) == How.TRY) {
      return true;
    }
    LockClass under = nonBlockingHeld(thread, 1, entry.lock());
    if ((under == null && !nonBlocking(own)) || !maySleep(entry)) {
      return true;
    }
    Traits.OfClass rules = traits.of(entry.lockClass);
    Object cause = under == null ? THREAD : under;
    boolean repeats = traits.repeats();
    if (rules.sleptUnder != cause || repeats) {
      String deed = "takes " + entry.lockClass + ", which may sleep,";
      if (violation(deed, under, entry.lockClass).enter(thread, 1, true)) {
        rules.sleptUnder = cause;
      }
    }
    return !repeats && rules.sleptUnder == cause;
  }

  private Violation violation(String deed, @Nullable LockClass under, LockClass... wanted) {
    if (under == null) {
      return new Violation(
          ledger,
          Kind.INVALID_WAIT_CONTEXT,
          deed + " on " + THREAD,
          "the thread was declared non-blocking",
          wanted);
    }
    LockClass[] locks = Arrays.copyOf(wanted, wanted.length + 1);
    locks[wanted.length] = under;
    return new Violation(
        ledger,
        Kind.INVALID_WAIT_CONTEXT,
        deed + " under the non-blocking lock " + under,
        "the held lock was declared non-blocking",
        locks);
  }

  private boolean maySleep(HeldLock entry) {
    if (traits.incomplete || entry.lockClass.id.jdkPrivate() || nonBlocking(entry)) {
      return false;
    }
    Site site = ledger.namer.sites.get(entry.site);
    return site == null || !Names.inJdk(site.className);
  }

  private @Nullable LockClass nonBlockingHeld(
      ThreadLocks thread, int pending, @Nullable Object except) {
    for (int i = thread.depth - pending - 1; i >= 0; i--) {
      HeldLock held = thread.stack[i];
      Object lock = held.lock();
      if (lock != null && lock != except && !held.silent() && nonBlocking(held)) {
        Tag tag = held.tag;
        if ((tag == null || !tag.handedOff) && ledger.host.mayStillHold(lock, held.how)) {
          return held.lockClass;
        }
      }
    }
    return null;
  }

  private boolean nonBlocking(HeldLock entry) {
    Traits.OfLock lock = traits.of(entry);
    return (lock != null && lock.nonBlocking) || traits.of(entry.lockClass).nonBlocking;
  }

  private static boolean nonBlocking(Traits.OfThread own) {
    return own.nonBlocking > 0 || own.nonBlockingByRule;
  }
}

package io.github.jlockdep.core.internal.validator.declared;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Names;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.Section;
import io.github.jlockdep.core.internal.validator.held.StaleEntries;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.Threads;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a thread says of the locks that it holds. Where the truth cannot be known, it passes. */
public final class Assertions {

  /** Beside the modes of a {@link Subject}: the thread may hold the lock in further ones. */
  private static final int PERHAPS = 4;

  private static final String ASSERTED = "the code asserts it";

  private final Host host;
  private final Namer namer;
  private final Threads threads;
  private final DeclarationTable table;
  private final Violation.Factory violations;
  private final boolean refuses;
  private final StaleEntries staleEntries;

  /** A promise that the thread keeps holding a lock. */
  final class Pin extends Section {
    private final @Nullable Object lock;

    /** The lock's entry, until it is released. */
    private @Nullable HeldLock entry;

    /** Set by a release that broke the promise, which could not be refused then. */
    private @Nullable Violation broken;

    private Pin(ThreadLocks thread, HeldLock entry) {
      super(thread);
      this.entry = entry;
      lock = entry.lock();
    }

    @Override
    protected void end() {
      unpin(this);
    }
  }

  Assertions(
      Host host,
      Namer namer,
      Threads threads,
      DeclarationTable table,
      Violation.Factory violations,
      boolean refuses) {
    this.host = host;
    this.namer = namer;
    this.threads = threads;
    this.table = table;
    this.violations = violations;
    this.refuses = refuses;
    staleEntries = new StaleEntries(host, namer);
  }

  /** Whether the thread holds the lock in one of the modes, or may. */
  public boolean holds(ThreadLocks thread, Subject subject, int modes) {
    // A writer may do all that a reader may, so only the write view narrows the question.
    int wanted =
        modes == Subject.EITHER && subject.view() == Subject.EXCLUSIVE ? subject.view() : modes;
    return (modesHeld(thread, subject) & (wanted | PERHAPS)) != 0;
  }

  public void assertHeld(ThreadLocks thread, Subject subject, int modes) {
    if (!holds(thread, subject, modes)) {
      LockClass lockClass = classOf(thread, subject);
      String mode = "";
      if (modes != Subject.EITHER || subject.view() == Subject.EXCLUSIVE) {
        mode = modes == Subject.SHARED ? " as a reader" : " exclusively";
      }
      fail(thread, "must hold " + lockClass + mode + ", but does not", lockClass);
    }
  }

  public void assertNotHeld(ThreadLocks thread, Subject subject) {
    if ((modesHeld(thread, subject) & subject.view()) != 0) {
      LockClass lockClass = classOf(thread, subject);
      fail(thread, "must not hold " + lockClass + ", but does", lockClass);
    }
  }

  /** The JDK's private locks do not count, since the application cannot let go of them. */
  public void assertNoneHeld(ThreadLocks thread) {
    if (thread.depth > 0) {
      staleEntries.drop(thread, 0);
    }
    for (int i = thread.depth - 1; i >= 0; i--) {
      HeldLock entry = thread.stack[i];
      if (!entry.silent() && !entry.lockClass.id.jdkPrivate()) {
        fail(thread, "must hold no lock, but holds " + entry.lockClass, entry.lockClass);
        return;
      }
    }
  }

  /**
   * Whether the thread may use a member that is annotated as guarded by the lock.
   *
   * @param wraps whether the object may stand for a lock that it keeps in a field
   */
  public boolean guards(ThreadLocks thread, Subject subject, boolean write, boolean wraps) {
    int enough = PERHAPS | (write ? Subject.EXCLUSIVE : Subject.EITHER);
    return (modesHeld(thread, subject) & enough) != 0
        || (wraps && (modesInside(thread, subject.given()) & enough) != 0);
  }

  /**
   * Reports a use that {@link #guards} did not allow.
   *
   * @param site tells the finding from others of the same lock
   */
  public void unguarded(ThreadLocks thread, Subject subject, String deed, String site) {
    LockClass lockClass = classOf(thread, subject);
    boolean reads = guards(thread, subject, false, true);
    String lack = reads ? " while it holds only the read lock of " : " without holding ";
    String reason = "the member is annotated @GuardedBy";
    violations
        .of(Kind.SUSPICIOUS_ACCESS, deed + lack + lockClass, reason, lockClass)
        .distinguishedBy(site)
        .raise(thread);
  }

  /** Whether a known finding must be reported again, to be refused or to fail the next test. */
  public boolean repeats() {
    return violations.findings().needEveryOccurrence();
  }

  /** Returns null if the lock is not on the thread's stack, so that its release goes unseen. */
  public @Nullable Section pin(ThreadLocks thread, Subject subject) {
    assertHeld(thread, subject, Subject.EITHER);
    HeldLock entry = outermost(thread, subject, subject.view());
    if (entry == null) {
      entry = outermost(thread, subject, Subject.EITHER);
    }
    if (entry == null) {
      return null;
    }
    Pin pin = new Pin(thread, entry);
    table.of(thread).pins.add(pin);
    entry.pinned = true;
    return pin;
  }

  /**
   * The lock will not be used again.
   *
   * @param locked whether the lock's own state shows that some thread holds it
   */
  public void retire(ThreadLocks thread, Subject subject, boolean locked) {
    boolean own = (modesHeld(thread, subject) & Subject.EITHER) != 0;
    ThreadLocks other = own || locked ? null : otherHolder(thread, subject);
    if (own || locked || other != null) {
      LockClass lockClass = classOf(thread, subject);
      String holder = other == null ? "another thread" : "thread \"" + other.name() + "\"";
      violations
          .of(
              Kind.HELD_LOCK_FREED,
              "retires " + lockClass + ", which " + (own ? "it" : holder) + " still holds",
              "the code says that the lock is no longer in use",
              lockClass)
          .raise(thread);
    }
  }

  private void unpin(Pin pin) {
    List<Pin> pins = table.of(pin.thread).pins;
    pins.remove(pin);
    HeldLock entry = pin.entry;
    if (entry != null && entry.lock() == pin.lock && !pinned(pins, entry)) {
      entry.pinned = false;
    }
    if (pin.broken != null && refuses) {
      pin.broken.raise(pin.thread);
    }
  }

  void releasesPinned(ThreadLocks thread, int index) {
    HeldLock entry = thread.stack[index];

    Object lock = entry.lock();
    // A conversion of a stamp comes as a release and an acquisition, but lets go of nothing.
    boolean converted =
        lock != null
            && LockFlags.kind(entry.flags) == LockFlags.STAMPED
            && host.mayStillHold(lock, entry.flags ^ LockFlags.SHARED);
    thread.remove(index);
    Violation broken = converted ? null : brokenPin("releases ", entry);
    for (Iterator<Pin> pins = table.of(thread).pins.iterator(); pins.hasNext(); ) {
      Pin pin = pins.next();
      if (pin.entry == entry) {
        pin.entry = null;
        pin.broken = broken;
        pins.remove();
      }
    }
    if (broken != null) {
      broken.enter(thread, 0, false);
    }
  }

  void waitsOn(ThreadLocks thread, Object lock, int flags) {
    int index = thread.indexOf(lock, flags);
    if (index >= 0 && thread.stack[index].pinned) {
      brokenPin("waits, and so releases ", thread.stack[index]).raise(thread);
    }
  }

  LockClass classOf(ThreadLocks thread, Subject subject) {
    HeldLock entry = outermost(thread, subject, Subject.EITHER);
    return entry != null
        ? entry.lockClass
        : namer.classOf(subject.lock(), subject.holder(), Site.UNKNOWN);
  }

  private Violation brokenPin(String verb, HeldLock entry) {
    return violations
        .of(
            Kind.PINNED_LOCK_RELEASED,
            verb + entry.lockClass + ", which is pinned",
            "the code that pinned the lock relies on holding it throughout",
            entry.lockClass)
        .byCaller();
  }

  private void fail(ThreadLocks thread, String deed, LockClass lockClass) {
    violations.of(Kind.LOCK_ASSERTION, deed, ASSERTED, lockClass).byCaller().raise(thread);
  }

  /** Monitors and owners are asked directly. Only the stack knows a thread's other holds. */
  private int modesHeld(ThreadLocks thread, Subject subject) {
    Object lock = subject.lock();
    int kind = subject.kind();
    boolean owned = kind == LockFlags.OWNED || kind == LockFlags.READ_WRITE;
    int modes = 0;
    if ((owned && host.mayStillHold(lock, kind))
        || host.mayStillHold(subject.given(), LockFlags.MONITOR)) {
      modes = Subject.EXCLUSIVE;
    }
    if (kind == Subject.FOREIGN) {
      modes |= modesInside(thread, lock);
      return modes == 0 ? PERHAPS : modes;
    }
    if (kind == LockFlags.MONITOR || kind == LockFlags.OWNED) {
      return modes;
    }
    Tag tag = kind == LockFlags.READ_WRITE ? null : namer.find(lock);
    boolean handedOff = tag != null && tag.handedOff;
    for (int i = 0; i < thread.depth && !handedOff; i++) {
      HeldLock entry = thread.stack[i];
      if (entry.lock() == lock && host.mayStillHold(lock, entry.flags)) {
        modes |= modeOf(entry);
      }
    }
    boolean perhaps =
        modes == 0
            && (host.mayStillHold(lock, kind | LockFlags.SHARED) || host.mayStillHold(lock, kind))
            && (handedOff || thread.untracked > 0 || host.predatesHooks(thread));
    return perhaps ? PERHAPS : modes;
  }

  private int modesInside(ThreadLocks thread, Object wrapper) {
    int modes = 0;
    for (int i = 0; i < thread.depth; i++) {
      Object lock = thread.stack[i].lock();
      if (lock != null && namer.owns(wrapper, lock)) {
        modes |= modeOf(thread.stack[i]);
      }
    }
    return modes;
  }

  private @Nullable HeldLock outermost(ThreadLocks thread, Subject subject, int modes) {
    for (int i = 0; i < thread.depth; i++) {
      HeldLock entry = thread.stack[i];
      Object lock = entry.lock();
      boolean same =
          lock == subject.lock()
              || lock == subject.given()
              || (lock != null
                  && subject.kind() == Subject.FOREIGN
                  && namer.owns(subject.given(), lock));
      if (same && (modeOf(entry) & modes) != 0) {
        return entry;
      }
    }
    return null;
  }

  /** Looks for a monitor or a custom lock on the other threads' stacks, which are only hints. */
  private @Nullable ThreadLocks otherHolder(ThreadLocks thread, Subject subject) {
    Tag tag = namer.find(subject.lock());
    boolean custom = subject.kind() == LockFlags.CUSTOM && tag != null && !tag.handedOff;
    if (!custom && subject.kind() != LockFlags.MONITOR) {
      return null;
    }
    for (ThreadLocks other : threads.all()) {
      long progress = other.acquisitions;
      if (other != thread
          && lists(other, subject.lock())
          && (custom || restsOutsideWait(other))
          && lists(other, subject.lock())
          && progress == other.acquisitions) {
        return other;
      }
    }
    return null;
  }

  private static boolean lists(ThreadLocks other, Object lock) {
    for (HeldLock entry : other.entries()) {
      if (entry.lock() == lock) {
        return true;
      }
    }
    return false;
  }

  /**
   * A monitor is also listed just before it is won, just after it is left, and during a wait on it.
   * A thread that sleeps or is parked is at none of these points.
   */
  private static boolean restsOutsideWait(ThreadLocks other) {
    Thread running = other.get();
    StackTraceElement[] stack = running == null ? null : running.getStackTrace();
    if (stack == null || stack.length == 0 || !Names.inJdk(stack[0].getClassName())) {
      return false;
    }
    String method = stack[0].getMethodName();
    return method.startsWith("park") || method.startsWith("sleep");
  }

  private static boolean pinned(List<Pin> pins, HeldLock entry) {
    for (int i = 0; i < pins.size(); i++) {
      if (pins.get(i).entry == entry) {
        return true;
      }
    }
    return false;
  }

  private static int modeOf(HeldLock entry) {
    return LockFlags.has(entry.flags, LockFlags.SHARED) ? Subject.SHARED : Subject.EXCLUSIVE;
  }
}

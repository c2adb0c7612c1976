package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.Tagger;
import io.github.jlockdep.core.internal.support.Epoch;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.declared.Annotations;
import io.github.jlockdep.core.internal.validator.declared.Declarations;
import io.github.jlockdep.core.internal.validator.declared.LockEvents;
import io.github.jlockdep.core.internal.validator.findings.Faults;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.LockRefusedException;
import io.github.jlockdep.core.internal.validator.findings.RunningTests;
import io.github.jlockdep.core.internal.validator.findings.Settings;
import io.github.jlockdep.core.internal.validator.findings.Stacks;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.How;
import io.github.jlockdep.core.internal.validator.held.Identifier;
import io.github.jlockdep.core.internal.validator.held.Repeats;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.Threads;
import io.github.jlockdep.core.internal.validator.order.Dependencies;
import io.github.jlockdep.core.internal.validator.order.LockOrder;
import io.github.jlockdep.core.internal.validator.waits.Waits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows what each thread takes and releases.
 *
 * <p>An acquisition goes only as far as it must. If it {@link Repeats repeats} what the thread last
 * did at that depth, it is done at once. Otherwise its lock is looked up, and its chain of classes
 * and sites is hashed. Only a chain that is not in the cache, or that lies on a cycle and has new
 * objects, takes the graph's lock. So the known path allocates nothing and writes nothing that
 * threads share.
 *
 * <p>Each method is called by the thread that it is given, while that thread is not busy. An entry
 * is pushed last or not at all, so a stack overflow in here leaves the held-lock stack true.
 */
public final class Validator implements LockEvents {
  public final Threads threads = new Threads();
  public final Namer namer;
  public final Tagger tagger;
  public final Lifecycle lifecycle;
  public final Inspector inspector;
  public final Annotations annotations;

  /** Null unless waits that are not locks are checked. */
  public final @Nullable Waits waits;

  private final Identifier identifier;
  private final GraphLock graphLock;
  private final LockOrder order;
  private final Limits limits;
  private final Outbox outbox;

  /** A validator of locks alone. */
  public Validator(Host host, Settings settings, Outbox outbox) {
    this(host, settings, outbox, false);
  }

  public Validator(Host host, Settings settings, Outbox outbox, boolean checksWaits) {
    this.outbox = outbox;
    limits = new Limits(settings.limits(), outbox);
    namer = new Namer(host, limits, outbox);
    tagger = new Tagger(namer, host);
    identifier = new Identifier(namer, outbox);

    RunningTests tests = new RunningTests();
    Findings findings = new Findings(settings, limits, outbox, tests);
    Stacks stacks = new Stacks(host, namer.sites, limits, tests);
    graphLock = new GraphLock(host, namer, stacks, outbox, settings.refuses());

    Dependencies dependencies =
        new Dependencies(host, findings, limits, outbox, settings.postsGraph());
    order = new LockOrder(dependencies, namer, findings, graphLock, settings, limits);
    waits =
        checksWaits ? new Waits(order, namer, findings, stacks, graphLock, settings, limits) : null;

    Declarations.Wiring wiring =
        new Declarations.Wiring(host, namer, threads, findings, graphLock, order, this);
    annotations =
        new Annotations(order) {
          @Override
          protected Declarations create() {
            return new Declarations(this, wiring, settings, limits, outbox);
          }
        };
    lifecycle =
        new Lifecycle(
            threads, tests, new Faults(host, namer, stacks, findings, graphLock), graphLock, waits);
    inspector =
        new Inspector(
            host, namer, threads, findings, stacks, graphLock, order, waits, limits, outbox);
  }

  /**
   * The thread is about to take the lock. If the attempt fails, it must {@link #release} it.
   *
   * @param holder the map that a bin belongs to; else the object whose type is the lock's
   * @throws LockRefusedException if the settings ask for it; the lock is then not held
   */
  @Override
  @ForceInline
  public void acquire(ThreadLocks thread, Object lock, Object holder, int site, int how) {
    if (!Repeats.acquire(thread, lock, site, how)) {
      acquireAnew(thread, lock, holder, site, how);
    }
  }

  /** Like {@link #acquire}, for a caller that has tried {@link Repeats} itself. */
  public void acquireAnew(ThreadLocks thread, Object lock, Object holder, int site, int how) {
    HeldLock[] stack = thread.stack;
    int depth = thread.depth;
    thread.acquisitions++;
    for (int i = depth - 1; i >= 0; i--) {
      if (stack[i].lock() == lock) {
        reenter(thread, i, holder, site, how);
        return;
      }
    }
    if (depth < stack.length && thread.openScopes == 0) {
      long epoch = Epoch.now();
      HeldLock entry = stack[depth];
      Tag tag = entry.tag;
      // Other objects below change nothing for a chain whose objects are not followed.
      if (entry.memo == memo(thread, depth, site, how)
          && tag != null
          && tag.get() == lock
          && tag.lockClass == entry.lockClass
          && (depth == 0 || !entry.lockClass.watched)) {
        entry.repeatableIn = epoch;
        thread.forbidRepeat(depth + 1);
        thread.nestedAcquisitions += depth == 0 ? 0 : 1;
        thread.depth = depth + 1;
        return;
      }
    }
    push(thread, lock, holder, site, how);
  }

  /** The thread has released the lock once, or has failed to get it. */
  @Override
  @ForceInline
  public void release(ThreadLocks thread, Object lock, int how) {
    if (!Repeats.release(thread, lock, how)) {
      releaseInner(thread, lock, how);
    }
  }

  /** The thread gives up the lock to wait, and will take it again under all its other locks. */
  @DontInline
  public void waitOn(ThreadLocks thread, Object lock, int site, int how) {
    annotations.waits(thread, lock, how);
    int index = thread.indexOf(lock, how);
    if (index < 0 || thread.depth == 1) {
      return;
    }
    thread.raise(index);
    HeldLock entry = thread.top();
    int takenAt = entry.site;
    entry.how &= ~(How.TRY | How.TIMED);
    entry.site = site;
    thread.relink(thread.depth - 1);
    try {
      if (thread.indexOf(lock, how | How.SHARED) < 0) {
        order.validate(thread, entry);
      }
    } finally {
      entry.site = takenAt;
      thread.relink(thread.depth - 1);
    }
  }

  /** Like {@link #waitOn}, for a condition of a lock of either kind that has conditions. */
  public void awaitOn(ThreadLocks thread, Object lock, int site) {
    waitOn(thread, lock, site, thread.indexOf(lock, How.OWNED) >= 0 ? How.OWNED : How.READ_WRITE);
  }

  /** The clock is part of it, since the thread's history depends on when a lock was taken. */
  private long memo(ThreadLocks thread, int depth, int site, int how) {
    long time = (long) namer.clock + thread.memoVersion;
    return thread.keyBelow(depth) + HeldLock.withAcquisition(time, site, how);
  }

  private void reenter(ThreadLocks thread, int index, Object holder, int site, int how) {
    HeldLock entry = thread.stack[index];
    if (waits != null && waits.inInitializer(thread) && !How.has(how, How.TRY)) {
      reenterInInitializer(thread, index, site);
    }
    if (How.has(entry.how, How.TEST_RUNNER)) {
      // In production this would be the first acquisition.
      push(thread, Objects.requireNonNull(entry.lock()), holder, site, how);
    } else if (How.sameView(entry.how, how) && How.isReentrant(how)) {
      entry.reentries++;
    } else {
      reenterInOtherMode(thread, entry, holder, site, how);
    }
  }

  @DontInline
  private void reenterInInitializer(ThreadLocks thread, int index, int site) {
    try {
      Objects.requireNonNull(waits).reenters(thread, index, site);
    } catch (OutOfMemoryError | RuntimeException failure) {
      outbox.fault(failure);
    }
  }

  @DontInline
  private void reenterInOtherMode(
      ThreadLocks thread, HeldLock entry, Object holder, int site, int how) {
    Object lock = Objects.requireNonNull(entry.lock());
    int kind = How.kind(how);
    int same = thread.indexOf(lock, how);
    if (same >= 0 && How.isReentrant(how)) {
      thread.stack[same].reentries++;
    } else if (kind != How.kind(entry.how)) {
      push(thread, lock, holder, site, how | How.SILENT); // A lock object used as a monitor too.
    } else if (kind == How.READ_WRITE && How.has(how, How.SHARED)) {
      push(thread, lock, holder, site, how | How.TRY); // A writer gets its read lock at once.
    } else {
      graphLock.repair(thread, 0);
      int stale = thread.indexOf(lock);
      if (How.isOwnerless(how) && stale >= 0 && thread.stack[stale].silent()) {
        thread.remove(stale);
      }
      push(thread, lock, holder, site, how);
    }
  }

  @DontInline
  private void push(ThreadLocks thread, Object lock, Object holder, int site, int how) {
    if (thread.depth == thread.stack.length && !makeRoom(thread)) {
      thread.untracked++;
      return;
    }
    int depth = thread.depth;
    HeldLock entry = thread.stack[depth];
    long epoch = Epoch.now();
    long memo = memo(thread, depth, site, how);
    entry.forgetMemo();
    thread.forbidRepeat(depth + 1);
    entry.site = site;
    entry.how = how;
    identifier.identify(thread, entry, lock, holder);
    entry.link(thread.keyBelow(depth));
    thread.nestedAcquisitions += depth == 0 ? 0 : 1;
    thread.depth = depth + 1;
    try {
      boolean known =
          (thread.openScopes == 0 && !annotations.inUse())
              ? order.validate(thread, entry)
              : annotations.validate(thread, entry);
      known &= waits == null || waits.acquires(thread, entry, site);
      if (known && entry.how == how && thread.depth == depth + 1) {
        entry.memo = memo;
        Tag tag = entry.tag;
        // A class that differs from the tag's was declared, and is worked out each time.
        entry.repeatableIn = tag != null && tag.lockClass == entry.lockClass ? epoch : Epoch.NONE;
      }
    } catch (LockRefusedException refusal) {
      thread.remove(thread.depth - 1);
      throw refusal;
    } catch (StackOverflowError | OutOfMemoryError ignored) {
      // The lock is held as the stack says, and the chain is checked when it next occurs.
    }
  }

  @DontInline
  private boolean makeRoom(ThreadLocks thread) {
    try {
      graphLock.repair(thread, 0);
      if (thread.depth == thread.stack.length) {
        if (!limits.allows(Limit.DEPTH, thread.depth)) {
          return false;
        }
        thread.grow(limits.of(Limit.DEPTH), namer.domains.unchecked);
      }
      return true;
    } catch (OutOfMemoryError | RuntimeException failure) {
      outbox.fault(failure);
      return false;
    }
  }

  @DontInline
  private void releaseInner(ThreadLocks thread, Object lock, int how) {
    int index = thread.indexOf(lock, how);
    if (index >= 0 && thread.stack[index].reentries > 0) {
      thread.stack[index].reentries--;
    } else if (index >= 0 && thread.stack[index].pinned) {
      annotations.releasesPinned(thread, index);
    } else if (index >= 0) {
      thread.remove(index);
    } else if (thread.untracked > 0) {
      thread.untracked--;
    } else if (How.kind(how) == How.STAMPED) {
      Tag tag = namer.tag(lock);
      if (tag != null) {
        tag.handedOff = true;
      }
    }
  }
}

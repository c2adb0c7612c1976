package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.Tagger;
import io.github.jlockdep.core.internal.own.OwnCode;
import io.github.jlockdep.core.internal.support.Epoch;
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
import io.github.jlockdep.core.internal.validator.held.Identifier;
import io.github.jlockdep.core.internal.validator.held.KnownAcquisition;
import io.github.jlockdep.core.internal.validator.held.KnownAcquisitions;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.Repeats;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.Threads;
import io.github.jlockdep.core.internal.validator.order.Dependencies;
import io.github.jlockdep.core.internal.validator.order.LockOrder;
import io.github.jlockdep.core.internal.validator.pools.ConnectionPools;
import io.github.jlockdep.core.internal.validator.pools.WorkerLoops;
import io.github.jlockdep.core.internal.validator.resources.Resources;
import io.github.jlockdep.core.internal.validator.waits.Waits;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows what each thread takes and releases.
 *
 * <p>An acquisition goes only as far as it must. If it {@link Repeats repeats} what the thread last
 * did at that depth, it is done at once. Otherwise, if its site is {@link KnownAcquisition known}
 * under the same chain, the lock's class is only compared. Otherwise the lock is named, and its
 * chain of classes and sites is hashed. Only a chain that is not in the cache, or that lies on a
 * cycle and has new objects, takes the graph's lock. So the known path allocates nothing and writes
 * nothing that threads share.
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
  public final ConnectionPools connectionPools;
  public final WorkerLoops workerLoops;
  public final OwnCode ownCode;

  /** Null unless waits that are not locks are checked. */
  public final @Nullable Waits waits;

  public final Resources resources;

  private final FullCheck fullCheck;
  private final KnownAcquisitions knownAcquisitions;
  private final boolean samples;
  private final GraphLock graphLock;
  private final LockOrder order;

  private final Outbox outbox;

  /** A validator of locks alone. */
  public Validator(Host host, Settings settings, Outbox outbox) {
    this(host, settings, outbox, false);
  }

  public Validator(Host host, Settings settings, Outbox outbox, boolean checksWaits) {
    this.outbox = outbox;
    Limits limits = new Limits(settings.limits(), outbox);
    namer = new Namer(host, limits, outbox);
    tagger = new Tagger(namer, host);
    Identifier identifier = new Identifier(namer, outbox);
    knownAcquisitions = new KnownAcquisitions(namer, identifier, limits);
    samples = settings.samples();

    RunningTests tests = new RunningTests();
    Findings findings = new Findings(settings, limits, outbox, tests);
    ownCode = findings.ownCode;
    Stacks stacks = new Stacks(host, namer.sites, limits, tests);
    graphLock = new GraphLock(host, namer, stacks, outbox, settings.refuses());

    Dependencies dependencies =
        new Dependencies(host, knownAcquisitions, findings, limits, outbox, settings.postsGraph());
    order = new LockOrder(dependencies, namer, findings, graphLock, settings, limits);
    waits =
        checksWaits ? new Waits(order, namer, findings, stacks, graphLock, settings, limits) : null;

    resources = new Resources(this, host, namer, order, graphLock, waits, limits);
    Declarations.Wiring wiring =
        new Declarations.Wiring(host, namer, threads, findings, graphLock, order, this);
    annotations =
        new Annotations(order) {
          @Override
          protected Declarations create() {
            return new Declarations(this, wiring, settings, limits, outbox);
          }
        };
    fullCheck =
        new FullCheck(
            namer,
            identifier,
            knownAcquisitions,
            graphLock,
            order,
            waits,
            annotations,
            limits,
            outbox);
    Faults faults = new Faults(host, namer, stacks, findings, graphLock);
    lifecycle = new Lifecycle(threads, tests, faults, graphLock, waits, resources);
    connectionPools = new ConnectionPools(host, namer, findings, graphLock);
    workerLoops = new WorkerLoops(host, namer.sites, faults);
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
  public void acquire(ThreadLocks thread, Object lock, Object holder, int site, int flags) {
    if (!Repeats.acquire(thread, lock, site, flags)) {
      acquireAnew(thread, lock, holder, site, flags);
    }
  }

  /** Like {@link #acquire}, for a caller that has tried {@link Repeats} itself. */
  @DontInline
  public void acquireAnew(ThreadLocks thread, Object lock, Object holder, int site, int flags) {
    HeldLock[] stack = thread.stack;
    int depth = thread.depth;
    thread.acquisitions++;
    for (int i = depth - 1; i >= 0; i--) {
      if (stack[i].lock() == lock) {
        reenter(thread, i, holder, site, flags);
        return;
      }
    }
    if (depth < stack.length && thread.openScopes == 0) {
      long epoch = Epoch.now();
      HeldLock entry = stack[depth];
      Tag tag = entry.tag;
      // Other objects below change nothing for a chain whose objects are not followed.
      if (entry.memo == thread.memoFor(namer.clock, depth, site, flags)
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
      if (pushKnown(thread, entry, lock, holder, site, flags)) {
        return;
      }
    }
    fullCheck.push(thread, lock, holder, site, flags);
  }

  /** The thread has won the monitor of a method that takes no lock and calls nothing that could. */
  public void acquireAndRelease(ThreadLocks thread, Object monitor, int site, int flags) {
    acquireAnew(thread, monitor, monitor, site, flags);
    release(thread, monitor, flags);
  }

  /** The thread has released the lock once, or has failed to get it. */
  @Override
  @ForceInline
  public void release(ThreadLocks thread, Object lock, int flags) {
    if (!Repeats.release(thread, lock, flags)) {
      releaseInner(thread, lock, flags);
    }
  }

  /** The thread gives up the lock to wait, and will take it again under all its other locks. */
  @DontInline
  public void waitOn(ThreadLocks thread, Object lock, int site, int flags) {
    if (samples && thread.depth > 1) {
      thread.resolveGuesses(namer);
    }

    annotations.waits(thread, lock, flags);
    int index = thread.indexOf(lock, flags);
    if (index < 0 || thread.depth == 1) {
      return;
    }
    thread.raise(index);
    HeldLock entry = thread.top();
    int takenAt = entry.site;
    entry.flags &= ~(LockFlags.TRY | LockFlags.TIMED);
    entry.site = site;
    thread.relink(thread.depth - 1);
    try {
      if (thread.indexOf(lock, flags | LockFlags.SHARED) < 0) {
        order.validate(thread, entry);
      }
    } finally {
      entry.site = takenAt;
      thread.relink(thread.depth - 1);
    }
  }

  /** Like {@link #waitOn}, for a condition of a lock of any kind that has conditions. */
  public void awaitOn(ThreadLocks thread, Object lock, int site) {
    int flags = thread.indexOf(lock, LockFlags.OWNED) >= 0 ? LockFlags.OWNED : LockFlags.READ_WRITE;
    boolean ofLibrary = thread.indexOf(lock, LockFlags.SYNCHRONIZER) >= 0;
    waitOn(thread, lock, site, ofLibrary ? LockFlags.SYNCHRONIZER : flags);
  }

  private void reenter(ThreadLocks thread, int index, Object holder, int site, int flags) {
    HeldLock entry = thread.stack[index];
    if (waits != null && waits.inInitializer(thread) && !LockFlags.has(flags, LockFlags.TRY)) {
      reenterInInitializer(thread, index, site);
    }
    if (LockFlags.has(entry.flags, LockFlags.TEST_RUNNER)) {
      // In production this would be the first acquisition.
      fullCheck.push(thread, Objects.requireNonNull(entry.lock()), holder, site, flags);
    } else if (LockFlags.sameView(entry.flags, flags) && LockFlags.isReentrant(flags)) {
      entry.reentries++;
    } else {
      reenterInOtherMode(thread, entry, holder, site, flags);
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
      ThreadLocks thread, HeldLock entry, Object holder, int site, int flags) {
    Object lock = Objects.requireNonNull(entry.lock());
    int kind = LockFlags.kind(flags);
    int same = thread.indexOf(lock, flags);
    if (same >= 0 && LockFlags.isReentrant(flags)) {
      thread.stack[same].reentries++;
    } else if (kind != LockFlags.kind(entry.flags)) {
      fullCheck.push(
          thread,
          lock,
          holder,
          site,
          flags | LockFlags.SILENT); // A lock object used as a monitor too.
    } else if (kind == LockFlags.READ_WRITE && LockFlags.has(flags, LockFlags.SHARED)) {
      fullCheck.push(
          thread,
          lock,
          holder,
          site,
          flags | LockFlags.TRY); // A writer gets its read lock at once.
    } else {
      graphLock.repair(thread, 0);
      int stale = thread.indexOf(lock);
      if (LockFlags.isOwnerless(flags) && stale >= 0 && thread.stack[stale].silent()) {
        thread.remove(stale);
      }
      fullCheck.push(thread, lock, holder, site, flags);
    }
  }

  /** Tells whether the acquisition was of a known sort, and so has been dealt with. */
  @ForceInline
  private boolean pushKnown(
      ThreadLocks thread, HeldLock entry, Object lock, Object holder, int site, int flags) {
    KnownAcquisition first =
        annotations.inUse() ? null : knownAcquisitions.first(thread, site, flags);
    if (first == null) {
      return false;
    }
    long epoch = Epoch.now();
    boolean skipped = samples && !LockFlags.has(flags, LockFlags.BIN) && first.skips(thread);
    KnownAcquisition known = first;
    if (skipped) {
      entry.identify(lock, null, first.lockClass);
    } else {
      known = knownAcquisitions.match(first, thread, lock, holder, site, flags);
      if (known == null) {
        return false;
      }
      if (samples) {
        first.sampled();
      }
    }
    int depth = thread.depth;
    entry.forgetMemo();
    thread.forbidRepeat(depth + 1);
    entry.guessed = skipped;
    entry.site = site;
    entry.flags = known.flags;
    entry.key = known.chainKey;
    thread.nestedAcquisitions += depth == 0 ? 0 : 1;
    thread.depth = depth + 1;
    if (!skipped && (known.dependsOnObjects || entry.tag != null)) {
      checkObjects(thread, entry, known, epoch);
    }
    return true;
  }

  /** What is left to do for a known acquisition: all that depends on the very object. */
  @ForceInline
  private void checkObjects(
      ThreadLocks thread, HeldLock entry, KnownAcquisition known, long epoch) {
    int depth = thread.depth - 1;
    long memo = thread.memoFor(namer.clock, depth, entry.site, entry.flags);
    try {
      boolean done = !known.dependsOnObjects || validateObjects(thread, entry);
      done &= waits == null || waits.acquires(thread, entry, entry.site);
      if (done && thread.depth == depth + 1 && entry.key == known.chainKey) {
        entry.memo = memo;
        entry.repeatableIn = epoch;
      }
    } catch (LockRefusedException refusal) {
      thread.remove(thread.depth - 1);
      throw refusal;
    } catch (StackOverflowError | OutOfMemoryError ignored) {
      // The lock is held as the stack says, and the chain is checked when it next occurs.
    }
  }

  @DontInline
  private boolean validateObjects(ThreadLocks thread, HeldLock entry) {
    return order.validate(thread, entry);
  }

  @DontInline
  private void releaseInner(ThreadLocks thread, Object lock, int flags) {
    int index = thread.indexOf(lock, flags);
    if (index >= 0 && thread.stack[index].reentries > 0) {
      thread.stack[index].reentries--;
    } else if (index >= 0 && thread.stack[index].pinned) {
      annotations.releasesPinned(thread, index);
    } else if (index >= 0) {
      thread.remove(index);
    } else if (thread.untracked > 0) {
      thread.untracked--;
    } else if (LockFlags.kind(flags) == LockFlags.STAMPED) {
      Tag tag = namer.tag(lock);
      if (tag != null) {
        tag.handedOff = true;
      }
    }
  }
}

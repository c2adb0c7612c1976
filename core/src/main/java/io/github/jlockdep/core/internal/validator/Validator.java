package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.Tagger;
import io.github.jlockdep.core.internal.support.Epoch;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Outbox;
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
public final class Validator {
  public final Threads threads = new Threads();
  public final Namer namer;
  public final Tagger tagger;
  public final Lifecycle lifecycle;
  public final Inspector inspector;
  public final Annotations annotations;

  /** Null unless waits that are not locks are checked. */
  public final @Nullable Waits waits;

  private final Identifier identifier;
  private final Ledger ledger;
  private final ChainCache chains;
  private final ChainChecker checker;
  private final SlowPath checkChain;
  private final SlowPath noteWriter;

  /** A validator of locks alone. */
  public Validator(Host host, Settings settings, Outbox outbox) {
    this(host, settings, outbox, false);
  }

  public Validator(Host host, Settings settings, Outbox outbox, boolean checksWaits) {
    ledger = new Ledger(host, settings, outbox);
    waits = checksWaits ? new Waits(ledger) : null;
    ledger.waits = waits;
    chains = ledger.chains;
    namer = ledger.namer;
    tagger = new Tagger(namer, host);
    identifier = new Identifier(namer, outbox);
    Grader grader = new Grader(ledger);
    checker = new ChainChecker(ledger, grader);
    lifecycle = new Lifecycle(ledger, threads);
    inspector = new Inspector(ledger, threads, checker, grader);
    annotations = new Annotations(ledger, this);
    checkChain =
        new SlowPath(ledger) {
          @Override
          void run(Moment moment) {
            checker.check(moment);
            annotations.chainChecked(moment);
          }
        };
    noteWriter =
        new SlowPath(ledger) {
          @Override
          void run(Moment moment) {
            HeldLock wanted = moment.thread.top();
            grader.firstWriter(wanted.lockClass, wanted.tag, moment);
            annotations.writerSeen(wanted.lockClass, moment);
          }
        };
  }

  /**
   * The thread is about to take the lock. If the attempt fails, it must {@link #release} it.
   *
   * @param holder the map that a bin belongs to; else the object whose type is the lock's
   * @throws LockRefusedException if the settings ask for it; the lock is then not held
   */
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
    if (depth < stack.length && thread.attention == 0) {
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
        validate(thread, entry);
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

  /** The clock and the provider are part of it, since the thread's history depends on both. */
  private long memo(ThreadLocks thread, int depth, int site, int how) {
    long time = (long) namer.clock + thread.providerSerial;
    return thread.keyBelow(depth) + (time << 36 | (long) site << How.BITS | how);
  }

  private void reenter(ThreadLocks thread, int index, Object holder, int site, int how) {
    HeldLock entry = thread.stack[index];
    if (thread.provider != null && thread.provider.initializer != null && !How.has(how, How.TRY)) {
      reenterInInitializer(thread, index, site);
    }
    if (How.has(entry.how, How.TEST_RUNNER)) {
      // In production this would be the first acquisition.
      push(thread, Objects.requireNonNull(entry.lock()), holder, site, how);
    } else if (How.sameView(entry.how, how) && How.kind(how) <= How.READ_WRITE) {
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
      ledger.outbox.fault(failure);
    }
  }

  @DontInline
  private void reenterInOtherMode(
      ThreadLocks thread, HeldLock entry, Object holder, int site, int how) {
    Object lock = Objects.requireNonNull(entry.lock());
    int kind = How.kind(how);
    int same = thread.indexOf(lock, how);
    if (same >= 0 && kind <= How.READ_WRITE) {
      thread.stack[same].reentries++;
    } else if (kind != How.kind(entry.how)) {
      push(thread, lock, holder, site, how | How.SILENT); // A lock object used as a monitor too.
    } else if (kind == How.READ_WRITE && How.has(how, How.SHARED)) {
      push(thread, lock, holder, site, how | How.TRY); // A writer gets its read lock at once.
    } else {
      SlowPath.repair(ledger, thread, 0);
      int stale = thread.indexOf(lock);
      if (kind >= How.STAMPED && stale >= 0 && thread.stack[stale].silent()) {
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
          (thread.attention | ledger.attention) == 0
              ? validate(thread, entry)
              : annotations.validate(thread, entry);
      known &= waits == null || waits.needs.needed(thread, entry, site, 1);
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

  /** Checks the entry on top, and tells whether the same acquisition need not be checked again. */
  boolean validate(ThreadLocks thread, HeldLock entry) {
    if (How.has(entry.how, How.TRY | How.SILENT)) {
      return true;
    }
    if (thread.untracked > 0) {
      return false;
    }
    if (How.kind(entry.how) >= How.READ_WRITE
        && !How.has(entry.how, How.SHARED)
        && isNewWriter(thread, entry)
        && !noteWriter.enter(thread, 1, true)) {
      return false;
    }
    if (thread.depth == 1) {
      return true;
    }
    boolean watched = entry.lockClass.watched;
    if (watched && chains.contains(checker.settledKey(entry))) {
      return true;
    }
    if (chains.contains(entry.key)) {
      long objectKey = watched ? checker.objectKey(thread) : 0;
      if (objectKey == 0 || ledger.objects.seen(objectKey)) {
        return true;
      }
    }
    // Whether these objects must be met again shows only in what the check has marked as seen.
    return checkChain.enter(thread, 1, true) && !entry.lockClass.watched;
  }

  private boolean isNewWriter(ThreadLocks thread, HeldLock entry) {
    Tag tag = entry.tag;
    if (!entry.lockClass.hasWriter || tag == null) {
      return !entry.lockClass.hasWriter;
    }
    return !tag.written
        || (tag.writerGates != null && (thread.depth == 1 || !chains.contains(entry.key)));
  }

  @DontInline
  private boolean makeRoom(ThreadLocks thread) {
    try {
      SlowPath.repair(ledger, thread, 0);
      if (thread.depth == thread.stack.length) {
        if (!ledger.limits.allows(Limit.DEPTH, thread.depth)) {
          return false;
        }
        thread.grow(ledger.limits.of(Limit.DEPTH), namer.domains.unchecked);
      }
      return true;
    } catch (OutOfMemoryError | RuntimeException failure) {
      ledger.outbox.fault(failure);
      return false;
    }
  }

  @DontInline
  private void releaseInner(ThreadLocks thread, Object lock, int how) {
    int index = thread.indexOf(lock, how);
    if (index >= 0 && thread.stack[index].reentries > 0) {
      thread.stack[index].reentries--;
    } else if (index >= 0 && thread.stack[index].reentries < 0) {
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

package io.github.jlockdep.core.internal.validator.resources;

import io.github.jlockdep.core.internal.naming.Awaitable;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.support.WeakTable;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import io.github.jlockdep.core.internal.validator.waits.Signals;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A library's own subclasses of the JDK's queued synchronizers. The first release shows what a mode
 * of a class is: a lock if it is its taker's, else a signal. A shared mode that begins with a count
 * is left to {@link Semaphores}.
 *
 * <p>Only the synchronizer knows whether it is reentrant. So an exclusive hold is not counted: it
 * begins with whatever first shows it, and ends with the release that frees the synchronizer.
 */
public final class Synchronizers {
  private static final int EXCLUSIVE = LockFlags.SYNCHRONIZER;

  /** Whether a queued writer keeps readers out cannot be known. */
  private static final int SHARED = EXCLUSIVE | LockFlags.SHARED | LockFlags.RECURSIVE;

  private static final ThreadSlot<Holdings.Deferred> DEFERRED = new ThreadSlot<>();

  private enum Use {
    UNKNOWN,
    LOCK,
    SIGNAL,
    PERMITS
  }

  /** What is known of one class of synchronizers. */
  private static final class Kind extends WeakTable.Entry {
    volatile Use exclusive = Use.UNKNOWN;
    volatile Use shared = Use.UNKNOWN;

    Kind(Class<?> type) {
      super(type);
    }

    Use use(int mode) {
      return mode == SHARED ? shared : exclusive;
    }

    void settle(int mode, Use use) {
      if (mode == SHARED) {
        shared = use;
      } else {
        exclusive = use;
      }
    }
  }

  private final WeakTable<Kind> kinds = new WeakTable<>(Integer.MAX_VALUE);
  private final Holdings holdings;
  private final Semaphores semaphores;
  private final @Nullable Signals signals;
  private final Host host;
  private final Namer namer;

  Synchronizers(
      Holdings holdings, Semaphores semaphores, @Nullable Signals signals, Host host, Namer namer) {
    this.holdings = holdings;
    this.semaphores = semaphores;
    this.signals = signals;
    this.host = host;
    this.namer = namer;
  }

  /**
   * The thread is about to acquire. If that fails, it must call {@link #refused}.
   *
   * @param flags {@link LockFlags#SHARED} and {@link LockFlags#TRY}
   */
  public void asks(ThreadLocks thread, Object sync, int state, int count, int flags, int site) {
    int mode = modeOf(flags);
    Use use = kindOf(sync, mode, state).use(mode);
    boolean blocks = !LockFlags.has(flags, LockFlags.TRY);
    if (use == Use.PERMITS) {
      semaphores.asks(thread, sync, state, count, blocks, site);
      return;
    }
    int index = thread.indexOf(sync, mode);
    if (blocks && use != Use.LOCK) {
      awaitsRelease(thread, sync, site);
    }
    if (index >= 0 && mode == SHARED) {
      thread.stack[index].reentries++;
    } else if (index < 0 && use != Use.SIGNAL) {
      boolean waits = blocks && thread.indexOf(sync) < 0;
      Holdings.Deferred deferred =
          holdings.take(thread, sync, site, waits ? mode : mode | LockFlags.TRY, use == Use.LOCK);
      if (deferred != null) {
        DEFERRED.put(thread, deferred);
      }
    }
  }

  /** The acquisition has returned. A latch is not held afterwards. */
  public void acquired(ThreadLocks thread, Object sync, int flags) {
    CurrentWait.ends(thread);
    int mode = modeOf(flags);
    if (kindOf(sync, mode, 0).use(mode) == Use.SIGNAL) {
      holdings.drop(thread, sync, mode);
    }
  }

  /** The acquisition has failed, and the thread does not own the synchronizer from before. */
  public void refused(ThreadLocks thread, Object sync, int flags) {
    int mode = modeOf(flags);
    if (kindOf(sync, mode, 0).use(mode) == Use.PERMITS) {
      semaphores.refused(thread, sync);
    } else {
      holdings.drop(thread, sync, mode);
    }
  }

  /** The library's own code has won the exclusive mode, which needs no call of the JDK's. */
  public void won(ThreadLocks thread, Object sync, int site) {
    if (thread.indexOf(sync, EXCLUSIVE) < 0) {
      asks(thread, sync, 0, 1, LockFlags.TRY, site);
    }
  }

  /** The thread is about to release the shared mode, or has freed the exclusive one. */
  public void releases(ThreadLocks thread, Object sync, int state, int count, int flags, int site) {
    int mode = modeOf(flags);
    Kind kind = kindOf(sync, mode, state);
    Use use = kind.use(mode);
    if (use == Use.PERMITS) {
      semaphores.releases(thread, sync, state, count, site);
    } else if (use != Use.SIGNAL && thread.indexOf(sync, mode) >= 0) {
      holdings.drop(thread, sync, mode);
      if (use == Use.UNKNOWN) {
        kind.settle(mode, Use.LOCK);
      }
      Holdings.Deferred deferred = DEFERRED.find(thread);
      if (deferred != null && deferred.wanted().lock() == sync) {
        DEFERRED.clear(thread);
        holdings.confirm(thread, deferred);
      }
    } else if (use == Use.SIGNAL || (thread.untracked == 0 && !host.predatesHooks(thread))) {
      releasesForOthers(thread, sync, kind, mode, site);
    } else {
      holdings.drop(thread, sync, mode);
    }
  }

  private void releasesForOthers(ThreadLocks thread, Object sync, Kind kind, int mode, int site) {
    Tag tag = kind.use(mode) == Use.SIGNAL ? namer.find(sync) : namer.tag(sync);
    if (tag != null && !tag.handedOff) {
      tag.handedOff = true; // The entry on its taker's stack must make no more edges.
    }
    // A lock may have a way in that no hook sees, so a stray release does not make it a signal.
    if (kind.exclusive != Use.LOCK && kind.shared != Use.LOCK) {
      kind.settle(mode, Use.SIGNAL);
      Awaitable known = signals == null ? null : signalOf(sync, site);
      if (signals != null && known != null) {
        known.seenDoneBy(signals.activity(thread));
        signals.gives(
            thread, known.node, site, tag == null || tag.born == 0 ? known.born : tag.born, 0);
      }
    }
  }

  private void awaitsRelease(ThreadLocks thread, Object sync, int site) {
    Awaitable known =
        signals != null && signals.blocksOthers(thread) && thread.indexOf(sync) < 0
            ? signalOf(sync, site)
            : null;
    if (signals != null && known != null && !known.wasSeenDoneBy(signals.activity(thread))) {
      CurrentWait.begins(signals, thread, known.node, site);
    }
  }

  /** A library keeps all its latches in one field of its own, so each gets a node to itself. */
  private @Nullable Awaitable signalOf(Object sync, int site) {
    Awaitable known = namer.waits.find(sync);
    if (known != null) {
      return known;
    }
    WaitNode ofClass = namer.waits.ofReleases(sync, namer.classOf(sync, sync, site));
    return namer.waits.addWithinBudget(sync, ofClass.forOneObject());
  }

  private Kind kindOf(Object sync, int mode, int state) {
    Kind kind = kinds.find(sync.getClass());
    if (kind == null) {
      Kind fresh = new Kind(sync.getClass());
      fresh.shared = mode == SHARED && state > 0 ? Use.PERMITS : Use.UNKNOWN;
      kind = Objects.requireNonNull(kinds.add(sync.getClass(), fresh));
    }
    return kind;
  }

  private static int modeOf(int flags) {
    return LockFlags.has(flags, LockFlags.SHARED) ? SHARED : EXCLUSIVE;
  }
}

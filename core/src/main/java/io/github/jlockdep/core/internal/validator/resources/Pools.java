package io.github.jlockdep.core.internal.validator.resources;

import io.github.jlockdep.core.internal.naming.Awaitable;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.WaitNamer;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import io.github.jlockdep.core.internal.validator.waits.Signals;
import org.jspecify.annotations.Nullable;

/** A thread pool terminates only after each of its tasks, and so needs all that they need. */
public final class Pools {
  private static final ThreadSlot<Awaitable> WORKS_FOR = new ThreadSlot<>();

  private final Signals signals;
  private final WaitNamer names;

  Pools(Signals signals, WaitNamer names) {
    this.signals = signals;
    this.names = names;
  }

  /** The thread will run tasks of the pool, and nothing else. */
  public void worksFor(ThreadLocks thread, Object pool) {
    Awaitable known = names.findOrAdd(pool);
    if (known != null) {
      WORKS_FOR.put(thread, known);
    }
  }

  /** The thread has finished a task, of the pool that it works for if it has one. */
  public void taskEnded(ThreadLocks thread) {
    Awaitable pool = WORKS_FOR.find(thread);
    if (pool != null && signals.hasNeeded(thread)) {
      gives(thread, pool);
    }
  }

  /** The same, for a pool that starts a thread for each task. */
  public void taskEnded(ThreadLocks thread, Object pool) {
    Awaitable known = signals.hasNeeded(thread) ? names.findOrAdd(pool) : null;
    if (known != null) {
      gives(thread, known);
    }
  }

  private void gives(ThreadLocks thread, Awaitable pool) {
    WaitNode node = nodeOf(pool);
    if (node != null) {
      signals.gives(thread, node, Site.UNKNOWN, Signals.SINCE_START, 0);
    }
  }

  /** The thread is about to wait, with no time limit, until the pool has terminated. */
  public void awaitsTermination(ThreadLocks thread, Object pool, int site) {
    Awaitable known = signals.blocksOthers(thread) ? names.findOrAdd(pool) : null;
    WaitNode node =
        known == null || known.wasSeenDoneBy(signals.activity(thread)) ? null : nodeOf(known);
    if (node != null) {
      CurrentWait.begins(signals, thread, node, site);
    }
  }

  /** Pools from one site often run quite different tasks, so each has a node to itself. */
  private static @Nullable WaitNode nodeOf(Awaitable pool) {
    if (pool.state == null) {
      pool.state = pool.node.forOneObject();
    }
    return (WaitNode) pool.state;
  }
}

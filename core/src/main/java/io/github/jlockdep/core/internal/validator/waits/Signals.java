package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.SignalSite;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import org.jspecify.annotations.Nullable;

/** The terms in which the rules of a primitive state its waits, and what ends them. */
public final class Signals {
  /** As a time: all that the thread has needed in its current task counts. */
  public static final int SINCE_START = 0;

  private final Waits waits;
  private final ProviderEdges providerEdges;
  private final WaitEdges edges;

  Signals(Waits waits, ProviderEdges providerEdges, WaitEdges edges) {
    this.waits = waits;
    this.providerEdges = providerEdges;
    this.edges = edges;
  }

  /** False if a wait of the thread for a signal could keep no other thread waiting. */
  @ForceInline
  public boolean blocksOthers(ThreadLocks thread) {
    return thread.depth > 0 || waits.inInitializer(thread);
  }

  /** Whether the thread has taken a lock in its current task. */
  public boolean hasNeeded(ThreadLocks thread) {
    History history = ThreadWaits.of(thread).history;
    return history != null && history.used != 0;
  }

  /** Stands for the thread in its current task. */
  public long activity(ThreadLocks thread) {
    return ThreadWaits.of(thread).activity();
  }

  /** The pool with one queue that the thread works for. */
  public @Nullable Tag poolOf(ThreadLocks thread) {
    return ThreadWaits.of(thread).pool;
  }

  /** The id of the thread that started this one, or 0. */
  public long starterOf(ThreadLocks thread) {
    return ThreadWaits.of(thread).startedBy;
  }

  /** The thread has needed the lock, though that was not known when it took it. */
  public void needed(ThreadLocks thread, HeldLock lock) {
    providerEdges.needed(thread, lock, lock.site, 0);
  }

  /** The thread is about to wait for the node, with no time limit. */
  public void waitsFor(ThreadLocks thread, WaitNode node, int site) {
    waits.waitsFor(thread, node, site, null, true);
  }

  /**
   * The thread gives the node, which so needs the locks that the thread has taken since the time.
   *
   * @param exempt how many of the thread's outermost locks do not count
   */
  public void gives(ThreadLocks thread, WaitNode node, int site, int since, int exempt) {
    providerEdges.gives(thread, node, site, since, null, exempt);
  }

  /**
   * A party came to a barrier at one site, and another was at the other. Under the graph's lock.
   */
  public void met(ThreadEvent event, WaitNode node, int site, int otherSite) {
    SignalSite party = node.signalSiteAt(site);
    if (party != null && party.met.add(otherSite)) {
      edges.partiesMet(event, node);
    }
  }

  /** Reports that those who owe the node also wait for it. Under the graph's lock. */
  public void waitsForItself(
      ThreadEvent event, WaitNode node, long sites, Trace trace, Severity severity, String reason) {
    edges.waitsForItself(event, node, sites, trace, severity, reason);
  }
}

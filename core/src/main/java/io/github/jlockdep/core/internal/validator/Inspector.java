package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.DependencyGraph;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.support.Limit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The validator as jlockdep's own threads see it: its state, its upkeep, and hangs. */
public final class Inspector {
  private final Ledger ledger;
  private final Threads threads;
  private final ChainChecker checker;
  private final Grader grader;

  Inspector(Ledger ledger, Threads threads, ChainChecker checker, Grader grader) {
    this.ledger = ledger;
    this.threads = threads;
    this.checker = checker;
    this.grader = grader;
  }

  /** Runs the reader while the graph stands still. Hooks spin meanwhile, so it must be brief. */
  public <T> T withGraph(Function<DependencyGraph, T> reader) {
    ledger.lock.acquire();
    try {
      return reader.apply(ledger.graph);
    } finally {
      ledger.lock.release();
    }
  }

  public List<Finding> findings() {
    ledger.lock.acquire();
    try {
      return ledger.findings.all();
    } finally {
      ledger.lock.release();
    }
  }

  public List<ChainLog.Chain> chains() {
    ledger.lock.acquire();
    try {
      return ledger.chainLog.all();
    } finally {
      ledger.lock.release();
    }
  }

  public HeldInfo describe(HeldLock entry) {
    return ledger.describe(entry);
  }

  /** The size of each table, under the label of its limit, and the totals of the run. */
  public Map<String, Long> counts() {
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put(Limit.CLASSES.label(), (long) ledger.namer.domains.classCount());
    counts.put(Limit.DEPENDENCIES.label(), (long) ledger.graph.dependencyCount());
    counts.put(Limit.CHAINS.label(), (long) ledger.chains.size());
    counts.put(Limit.OBJECTS.label(), (long) ledger.namer.tagCount());
    counts.put(Limit.WITNESSES.label(), (long) ledger.objects.size());
    counts.put(Limit.STACKS.label(), (long) ledger.stacks.count());
    counts.put(Limit.FINDINGS.label(), (long) findings().size());
    counts.put("undescribedFindings", ledger.findings.undescribed());
    counts.put("threads", (long) threads.size());
    counts.put("acquisitions", threads.acquisitions(false));
    counts.put("nestedAcquisitions", threads.acquisitions(true));
    counts.put("chainMisses", ledger.misses);
    counts.put("faults", ledger.outbox.faults());
    return counts;
  }

  public Map<String, Long> limits() {
    Map<String, Long> limits = new LinkedHashMap<>();
    for (Limit limit : Limit.values()) {
      limits.put(limit.label(), (long) ledger.limits.of(limit));
    }
    return limits;
  }

  /** Lets go of what belongs to collected threads, objects and loaders. */
  public void sweep() {
    threads.sweep();
    Set<LockClass> gone = ledger.namer.sweep();
    ledger.lock.acquire();
    try {
      ledger.forget(gone);
      grader.forget(gone);
    } finally {
      ledger.lock.release();
    }
  }

  /**
   * Records an acquisition that no hook has seen: the thread is blocked on entering a synchronized
   * method, whose monitor another thread holds as {@code owned}.
   */
  public void blockedOn(ThreadLocks thread, HeldLock owned, StackTraceElement[] stack) {
    long progress = thread.acquisitions;
    if (ledger.host.holdsUnseenLocks(thread)) {
      return;
    }
    List<HeldLock> held = new ArrayList<>();
    for (HeldLock entry : thread.entries()) {
      held.add(entry.copy());
    }
    HeldLock wanted = owned.copy();
    wanted.site = Site.UNKNOWN;
    if (progress != thread.acquisitions || held.size() != thread.depth || wanted.silent()) {
      return;
    }
    ledger.lock.acquire();
    try {
      checker.record(new Moment(ledger, thread, held).withStack(stack), wanted, true);
    } finally {
      ledger.lock.release();
    }
  }
}

package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.DependencyGraph;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.Stacks;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.Threads;
import io.github.jlockdep.core.internal.validator.order.ChainLog;
import io.github.jlockdep.core.internal.validator.order.LockOrder;
import io.github.jlockdep.core.internal.validator.waits.Initializers;
import io.github.jlockdep.core.internal.validator.waits.Waits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The validator as jlockdep's own threads see it: its state, its upkeep, and hangs. */
public final class Inspector {
  private final Host host;
  private final Namer namer;
  private final Threads threads;
  private final Findings findings;
  private final Stacks stacks;
  private final GraphLock graphLock;
  private final LockOrder order;
  private final @Nullable Waits waits;
  private final Limits limits;
  private final Outbox outbox;

  Inspector(
      Host host,
      Namer namer,
      Threads threads,
      Findings findings,
      Stacks stacks,
      GraphLock graphLock,
      LockOrder order,
      @Nullable Waits waits,
      Limits limits,
      Outbox outbox) {
    this.host = host;
    this.namer = namer;
    this.threads = threads;
    this.findings = findings;
    this.stacks = stacks;
    this.graphLock = graphLock;
    this.order = order;
    this.waits = waits;
    this.limits = limits;
    this.outbox = outbox;
  }

  /** Runs the reader while the graph stands still. Hooks spin meanwhile, so it must be brief. */
  public <T> T withGraph(Function<DependencyGraph, T> reader) {
    graphLock.acquire();
    try {
      return reader.apply(order.dependencies.graph);
    } finally {
      graphLock.release();
    }
  }

  public List<Finding> findings() {
    graphLock.acquire();
    try {
      return findings.all();
    } finally {
      graphLock.release();
    }
  }

  public List<ChainLog.Chain> chains() {
    graphLock.acquire();
    try {
      return order.loggedChains();
    } finally {
      graphLock.release();
    }
  }

  /** Records a real hang, and returns the finding as it now stands. */
  public Finding hung(Finding hang) {
    graphLock.acquire();
    try {
      return findings.addHang(hang);
    } finally {
      graphLock.release();
    }
  }

  public boolean isSuppressed(Finding finding) {
    return findings.suppressed(finding);
  }

  /** Known only with {@code waits=true}. */
  public boolean isInInitializer(ThreadLocks thread) {
    return waits != null && Initializers.isInOne(thread);
  }

  public @Nullable String testOf(ThreadLocks thread) {
    graphLock.acquire();
    try {
      return findings.testOf(thread);
    } finally {
      graphLock.release();
    }
  }

  /** The lock's own class, also where sampling has only guessed it. */
  public LockClass classOf(HeldLock entry) {
    return resolvedCopy(entry).lockClass;
  }

  public HeldInfo describe(HeldLock entry) {
    return resolvedCopy(entry).describe(namer.sites);
  }

  /** The size of each table, under the label of its limit, and the totals of the run. */
  public Map<String, Long> counts() {
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put(Limit.CLASSES.label(), (long) namer.domains.classCount());
    counts.put(Limit.DEPENDENCIES.label(), (long) order.dependencies.graph.dependencyCount());
    counts.put(Limit.CHAINS.label(), (long) order.cachedChains());
    counts.put(Limit.OBJECTS.label(), (long) namer.tagCount());
    counts.put(Limit.WITNESSES.label(), (long) order.objects.size());
    counts.put(Limit.STACKS.label(), (long) stacks.count());
    counts.put(Limit.FINDINGS.label(), (long) findings().size());
    counts.put("undescribedFindings", findings.undescribed());
    counts.put("threads", (long) threads.size());
    counts.put("acquisitions", threads.acquisitions(false));
    counts.put("nestedAcquisitions", threads.acquisitions(true));
    counts.put("chainMisses", order.misses());
    counts.put("faults", outbox.faults());
    return counts;
  }

  public Map<String, Long> limits() {
    Map<String, Long> values = new LinkedHashMap<>();
    for (Limit limit : Limit.values()) {
      values.put(limit.label(), (long) limits.of(limit));
    }
    return values;
  }

  /** Lets go of what belongs to collected threads, objects and loaders. */
  public void sweep() {
    threads.sweep();
    Set<LockClass> gone = namer.sweep();
    graphLock.acquire();
    try {
      order.forget(gone);
      if (!gone.isEmpty()) {
        findings.forget(gone);
        stacks.recount(order.dependencies.graph.classes());
        if (waits != null) {
          waits.forget(gone);
        }
      }
    } finally {
      graphLock.release();
    }
  }

  /**
   * Records an acquisition that no hook has seen: the thread is blocked on entering a synchronized
   * method, whose monitor another thread holds as {@code owned}.
   */
  public void blockedOn(ThreadLocks thread, HeldLock owned, StackTraceElement[] stack) {
    long progress = thread.acquisitions;
    if (host.holdsUnseenLocks(thread)) {
      return;
    }
    List<HeldLock> held = new ArrayList<>();
    for (HeldLock entry : thread.entries()) {
      held.add(resolvedCopy(entry));
    }
    HeldLock wanted = resolvedCopy(owned);
    wanted.site = Site.UNKNOWN;
    if (progress != thread.acquisitions || held.size() != thread.depth || wanted.silent()) {
      return;
    }
    graphLock.acquire();
    try {
      order.record(graphLock.eventOf(thread, held).withStack(stack), wanted);
    } finally {
      graphLock.release();
    }
  }

  private HeldLock resolvedCopy(HeldLock entry) {
    HeldLock copy = entry.copy();
    copy.resolve(namer);
    return copy;
  }
}

package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Awaitable;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNamer;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.Settings;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.Stacks;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.order.ChainCache;
import io.github.jlockdep.core.internal.validator.order.LockOrder;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Waits that are not locks: for a thread's end, a task, a latch, a future, a notification or a free
 * worker. An untimed wait is an edge from each held lock to the node; {@link ProviderEdges} adds
 * the edges that lead on. Each method is called by the thread that it is given.
 */
public final class Waits {
  /** How many sets of objects one wait is recorded with. */
  private static final int OBJECT_SETS_PER_WAIT = 8;

  public final Initializers initializers;
  public final Signals signals;

  private final ProviderEdges providerEdges;
  private final WaitEdges edges;
  private final Namer namer;
  private final WaitNamer names;
  private final GraphLock graphLock;

  /** The {@link WaitKeys} of what has its edges. */
  private final ChainCache recorded;

  public Waits(
      LockOrder order,
      Namer namer,
      Findings findings,
      Stacks stacks,
      GraphLock graphLock,
      Settings settings,
      Limits limits) {
    this.namer = namer;
    this.graphLock = graphLock;
    names = namer.waits;
    recorded = new ChainCache(limits);
    edges =
        new WaitEdges(order.dependencies, order.objects, findings, namer, settings.suppressions());
    initializers = new Initializers(namer, findings.ownCode, graphLock, edges, this);
    providerEdges = new ProviderEdges(namer, stacks, graphLock, recorded, edges, initializers);
    signals = new Signals(this, providerEdges, edges);
    order.addListener(edges);
  }

  /** The thread asks for the lock on top of its stack. Returns false if that could not be noted. */
  @ForceInline
  public boolean acquires(ThreadLocks thread, HeldLock entry, int site) {
    return providerEdges.needed(thread, entry, site, 1);
  }

  @ForceInline
  public boolean inInitializer(ThreadLocks thread) {
    Provider provider = ThreadWaits.of(thread).provider;
    return provider != null && provider.initializer != null;
  }

  public void runsMain(ThreadLocks thread) {
    ThreadWaits.of(thread).runsMain = true;
  }

  /** Lets go of classes that went with their loaders. The caller holds the graph's lock. */
  public void forget(Set<LockClass> gone) {
    recorded.clear();
    providerEdges.forget(gone);
    initializers.sweep();
  }

  /** The child knows of every class that its parent has used. */
  @DontInline
  public void threadStarts(ThreadLocks parent, Thread child, ThreadLocks childLocks) {
    Awaitable known = names.addThread(child, null);
    ThreadWaits its = ThreadWaits.of(childLocks);
    its.usedClasses = ThreadWaits.of(parent).usedClasses;
    its.startedBy = parent.id;
    if (known != null) {
      its.provider = new Provider(null, known.node);
    }
  }

  /** A virtual thread begins its task, which nothing reveals before. */
  @DontInline
  public void threadRuns(ThreadLocks thread, Object task) {
    Thread self = Thread.currentThread();
    names.addThread(self, task);
    ThreadWaits.of(thread).provideFor(new Provider(null, names.ofThread(self, task)));
  }

  /** The future will be completed by running the task. */
  @DontInline
  public void taskMade(Object future, Object task) {
    names.addWithinBudget(future, names.ofTask(task));
  }

  @DontInline
  public void taskQueued(Object task, Object pool) {
    Awaitable known = names.find(names.delegateOf(task));
    if (known != null) {
      known.pool = namer.tag(pool);
    }
  }

  /** A pool's worker takes its next task. */
  @DontInline
  public void workerTakesTask(ThreadLocks thread, @Nullable Object pool) {
    ThreadWaits own = ThreadWaits.of(thread);
    own.takesTask();
    Tag known = own.pool;
    if (pool != null && (known == null || known.get() != pool)) {
      own.pool = namer.tag(pool);
    }
  }

  /** Taking a lock again is a need of an initializer, which another thread could run without it. */
  public void reenters(ThreadLocks thread, int index, int site) {
    Provider provider = ThreadWaits.of(thread).provider;
    Initializers.Run run = provider == null ? null : provider.initializer;
    if (run != null && index < run.depth && !run.node.enclosed) {
      providerEdges.needed(thread, thread.stack[index], site, 0);
    }
  }

  /** The thread begins to run a task that others can wait for. */
  @DontInline
  public void taskRuns(ThreadLocks thread, Object task) {
    Provider outer = ThreadWaits.of(thread).provider;
    Provider provider = new Provider(outer, names.ofTask(task));
    if (provider.node != null
        && outer != null
        && outer.node != null
        && outer.node != provider.node) {
      waitsFor(thread, provider.node, Site.UNKNOWN, null, false);
    }
    ThreadWaits.of(thread).provideFor(provider);
  }

  @DontInline
  public void taskReturns(ThreadLocks thread) {
    Provider provider = ThreadWaits.of(thread).provider;
    if (provider != null && provider.initializer == null) {
      ThreadWaits.of(thread).provideFor(provider.outer);
    }
  }

  /** The future is done. What its task goes on to do, such as callbacks, keeps nobody waiting. */
  @DontInline
  public void completed(ThreadLocks thread, Object future) {
    Awaitable known = names.find(future);
    if (known == null) {
      return;
    }
    // A thread that merely adds a stage runs the callbacks too, if the task ends just then.
    if (!(future instanceof CompletableFuture)
        || known.node.sort != WaitNode.Sort.TASK
        || known.node == ThreadWaits.of(thread).providing()) {
      known.seenDoneBy(ThreadWaits.of(thread).activity());
    }
    for (Provider at = ThreadWaits.of(thread).provider;
        at != null && at.node == known.node;
        at = at.outer) {
      at.node = null;
      ThreadWaits.of(thread).provideFor(ThreadWaits.of(thread).provider);
    }
  }

  @DontInline
  public void seenDone(ThreadLocks thread, Object awaited) {
    Awaitable known = names.find(awaited);
    if (known != null) {
      known.seenDoneBy(ThreadWaits.of(thread).activity());
      for (int i = 0; i < known.sources.size(); i++) {
        known.sources.get(i).seenDoneBy(ThreadWaits.of(thread).activity());
      }
    } else if (awaited instanceof ForkJoinTask) {
      ThreadWaits.of(thread).lastSeenDone = new WeakReference<>(awaited);
    }
  }

  /** The thread waits, with no time limit, for a thread, a future, a latch or a fork-join task. */
  @DontInline
  public void awaits(ThreadLocks thread, Object awaited) {
    WaitNode current = ThreadWaits.of(thread).providing();
    if (thread.depth == 0 && current == null) {
      return;
    }
    Awaitable known = names.find(awaited);
    WaitNode node = known != null ? known.node : nodeOfUnknown(thread, awaited);
    if (node == null || (known != null && known.wasSeenDoneBy(ThreadWaits.of(thread).activity()))) {
      return;
    }
    if (known != null && !known.sources.isEmpty()) {
      for (Awaitable source : known.sources) {
        if (!source.wasSeenDoneBy(ThreadWaits.of(thread).activity())) {
          awaits(thread, awaited, source.node, source.pool);
        }
      }
    } else {
      awaits(thread, awaited, node, known == null ? null : known.pool);
    }
  }

  private void awaits(ThreadLocks thread, Object awaited, WaitNode node, @Nullable Tag theirs) {
    WaitNode current = ThreadWaits.of(thread).providing();
    // Joining a platform thread waits on its monitor, and so gives that up.
    waitsFor(thread, node, Site.UNKNOWN, awaited instanceof Thread ? awaited : null, true);
    Tag own = ThreadWaits.of(thread).pool;

    if (own != null
        && theirs != null
        && current != null
        && current.sort == WaitNode.Sort.TASK
        && node.sort == WaitNode.Sort.TASK) {
      waitsForWorker(thread, names.ofPoolRunning(current), own, names.ofPoolRunning(node), theirs);
    }
  }

  /** The thread waits, with no time limit, on a monitor that it holds. */
  @DontInline
  public void awaitsNotification(ThreadLocks thread, Object monitor, int site) {
    WaitNode node = thread.depth < 2 ? null : notificationsOf(thread, monitor, site);
    if (node != null) {
      waitsFor(thread, node, site, monitor, true);
    }
  }

  @DontInline
  public void notifies(ThreadLocks thread, Object monitor, int site) {
    WaitNode node = notificationsOf(thread, monitor, site);
    if (node != null) {
      Tag tag = thread.stack[thread.indexOf(monitor)].tag;
      boolean bornUnseen = tag == null || tag.born == 0;
      providerEdges.gives(
          thread, node, site, tag == null || bornUnseen ? namer.clock : tag.born, monitor, 0);
    }
  }

  /** The thread waits, with no time limit, on a condition of a lock that it holds. */
  @DontInline
  public void awaitsSignal(ThreadLocks thread, Object condition, Object lock, int site) {
    Awaitable known = thread.depth < 2 ? null : names.find(condition);
    if (known != null) {
      waitsFor(thread, known.node, site, lock, true);
    }
  }

  /** The thread counts down a latch, completes a future, or signals a condition of its own lock. */
  @DontInline
  public void gives(ThreadLocks thread, Object awaited, @Nullable Object own, int site) {
    Awaitable known = names.find(awaited);
    if (known != null
        && (known.node.sort == WaitNode.Sort.LATCH || known.node.sort == WaitNode.Sort.SIGNAL)) {
      providerEdges.gives(thread, known.node, site, known.born, own, 0);
    }
  }

  private @Nullable WaitNode nodeOfUnknown(ThreadLocks thread, Object awaited) {
    WeakReference<Object> done = ThreadWaits.of(thread).lastSeenDone;
    boolean holdsItsTask =
        awaited instanceof FutureTask
            || (awaited instanceof ForkJoinTask && (done == null || !done.refersTo(awaited)));
    return holdsItsTask ? names.ofTask(awaited) : null;
  }

  private @Nullable WaitNode notificationsOf(ThreadLocks thread, Object monitor, int siteId) {
    int index = thread.indexOf(monitor, LockFlags.MONITOR);
    Site site = namer.sites.get(siteId);
    if (index < 0 || site == null || site.inJdk() || thread.stack[index].silent()) {
      return null;
    }
    return names.ofNotifications(thread.stack[index].lockClass, site);
  }

  @DontInline
  private void waitsForWorker(ThreadLocks thread, WaitNode from, Tag own, WaitNode to, Tag theirs) {
    long key =
        Hashes.mix(
            Hashes.mix(Hashes.mix(from.tag.serial, own.serial), to.tag.serial), theirs.serial);
    if (!recorded.contains(key)) {
      new SlowPath(graphLock) {
        @Override
        protected void run(ThreadEvent event) {
          edges.link(event, from, own, to, theirs, Site.UNKNOWN);
          recorded.remember(key);
        }
      }.enter(thread, 0, false);
    }
  }

  /**
   * Adds the edges into the node: from the thread's provider, and from its locks if asked to.
   * Workers wait for signals and latches in order to get work, which says nothing about their end.
   */
  @DontInline
  void waitsFor(
      ThreadLocks thread, WaitNode node, int site, @Nullable Object givenUp, boolean underLocks) {
    Provider provider = ThreadWaits.of(thread).provider;
    WaitNode current = provider == null ? null : provider.node;
    boolean links =
        current != null
            && current != node
            && (current.sort == WaitNode.Sort.INITIALIZER
                || (node.sort != WaitNode.Sort.SIGNAL
                    && node.sort != WaitNode.Sort.LATCH
                    && node.sort != WaitNode.Sort.BARRIER));
    int depth = underLocks ? thread.depth : 0;
    if (depth == 0 && !links) {
      return;
    }
    long chain = Hashes.mix(thread.keyBelow(depth), WaitKeys.site(node, site));
    long key = current != null && links ? Hashes.mix(chain, current.tag.serial) : chain;
    if (recorded.contains(key)) {
      return;
    }
    long objects = WaitKeys.objects(key, thread, depth);
    if (!recorded.contains(objects)) {
      record(thread, node, site, givenUp, underLocks, links ? provider : null, key, objects);
    }
  }

  @DontInline
  private void record(
      ThreadLocks thread,
      WaitNode node,
      int site,
      @Nullable Object givenUp,
      boolean underLocks,
      @Nullable Provider provider,
      long key,
      long objects) {
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        if (underLocks) {
          edges.waits(event, node, site, givenUp);
        }
        WaitNode current = provider == null ? null : provider.node;
        if (provider != null && current != null) {
          initializers.needsSomething(event, provider);
          edges.link(event, current, current.tag, node, node.tag, site);
        }
        recorded.remember(objects);
        int sets = 1;
        while (sets < OBJECT_SETS_PER_WAIT
            && recorded.contains(WaitKeys.timesRecorded(key, sets))) {
          sets++;
        }
        recorded.remember(sets < OBJECT_SETS_PER_WAIT ? WaitKeys.timesRecorded(key, sets) : key);
      }
    }.enter(thread, 0, false);
  }
}

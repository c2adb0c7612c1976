package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.SignalSite;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.SlowPath;
import io.github.jlockdep.core.internal.validator.findings.Stacks;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.order.ChainCache;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What providers had to acquire. A thread's end, a task and an initializer get their edges at once,
 * so that a real hang is reported too. A latch or a signal gets them when it is given, from the
 * thread's history.
 */
final class ProviderEdges {
  private static final int STACKS_PER_CLASS = 4;

  private final Namer namer;
  private final Stacks stacks;
  private final GraphLock graphLock;
  private final ChainCache known;
  private final WaitEdges edges;
  private final Initializers initializers;

  /** The stacks for histories: by lock class, by provider and by site. */
  private final IdentityHashMap<LockClass, Map<Long, Map<Integer, Trace>>> firstStacks =
      new IdentityHashMap<>();

  ProviderEdges(
      Namer namer,
      Stacks stacks,
      GraphLock graphLock,
      ChainCache known,
      WaitEdges edges,
      Initializers initializers) {
    this.namer = namer;
    this.stacks = stacks;
    this.graphLock = graphLock;
    this.known = known;
    this.edges = edges;
    this.initializers = initializers;
  }

  /**
   * The thread has asked for the entry's lock. Returns false if that could not be noted.
   *
   * @param pending 1 if the entry is on top of the stack and not yet won, else 0
   */
  boolean needed(ThreadLocks thread, HeldLock entry, int site, int pending) {
    Tag tag = entry.tag;
    if (tag == null
        || LockFlags.has(entry.flags, LockFlags.TRY | LockFlags.SILENT)
        || entry.lockClass.jdkPrivate) {
      return true;
    }
    History history = ThreadWaits.of(thread).history;
    return (history != null && history.repeats(entry, tag, site, namer.clock))
        || neededAnew(thread, entry, tag, site, pending);
  }

  @DontInline
  private boolean neededAnew(ThreadLocks thread, HeldLock entry, Tag tag, int site, int pending) {
    ThreadWaits own = ThreadWaits.of(thread);
    History history = own.history;
    if (history == null) {
      history = new History();
      own.history = history;
    }
    WaitNode node = own.providing();
    long serial = node == null ? 0 : node.tag.serial;
    history.put(entry, tag, site, serial, namer.clock);
    int bit = 1 << History.slotOf(entry.lockClass);
    long edgeKey = WaitKeys.edge(serial, entry.lockClass, entry.flags);
    boolean hasStack = known.contains(WaitKeys.stack(edgeKey, site));
    boolean settled = hasStack && (node == null || known.contains(WaitKeys.settled(edgeKey)));
    boolean recorded =
        settled
            || (hasStack && known.contains(WaitKeys.witness(edgeKey, tag)))
            || record(thread, entry, tag, site, edgeKey, pending);
    history.recorded |= recorded ? bit : 0;
    history.settled |= settled ? bit : 0;
    return recorded;
  }

  /**
   * The thread gives the node, at the site. What it took before the time does not count, nor do its
   * {@code exempt} outermost locks.
   */
  @DontInline
  void gives(
      ThreadLocks thread, WaitNode node, int site, int since, @Nullable Object own, int exempt) {
    ThreadWaits state = ThreadWaits.of(thread);
    History history = state.history;
    long siteKey = WaitKeys.site(node, site);
    SignalSite signalSite = node.signalSiteAt(site);
    long role = state.role();
    boolean nothingNew =
        signalSite != null
            && signalSite.recurs
            && (signalSite.lastRole == role || known.contains(WaitKeys.role(siteKey, role)));
    int counted = 0;

    for (int left = history == null ? 0 : history.used;
        left != 0 && history != null;
        left &= left - 1) {
      int slot = Integer.numberOfTrailingZeros(left);
      if (history.time(slot) - since < 0) {
        continue;
      }
      if (exempt == 0 && signalSite != null && history.isRecordedAt(signalSite, slot)) {
        counted |= 1 << slot;
        continue;
      }
      Tag tag = Objects.requireNonNull(history.tags[slot]);
      LockClass lockClass = tag.lockClass;
      if (lockClass != null && tag.get() != own && !thread.holdsBelow(exempt, tag)) {
        counted |= 1 << slot;
        nothingNew =
            nothingNew && hasObject(WaitKeys.edge(siteKey, lockClass, history.flags(slot)), tag);
      }
    }
    if (!nothingNew || signalSite == null || !neededAll(thread, counted, signalSite.alwaysNeeded)) {
      record(thread, node, site, siteKey, counted);
    }
  }

  void forget(Set<LockClass> gone) {
    firstStacks.keySet().removeAll(gone);
  }

  private static boolean neededAll(ThreadLocks thread, int slots, List<Tag> locks) {
    for (int i = 0; i < locks.size(); i++) {
      if (!wasNeeded(thread, slots, locks.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** A held lock may have lost its slot to another class. */
  private static boolean wasNeeded(ThreadLocks thread, int slots, Tag lock) {
    History history = ThreadWaits.of(thread).history;
    for (int left = slots; left != 0 && history != null; left &= left - 1) {
      if (history.tags[Integer.numberOfTrailingZeros(left)] == lock) {
        return true;
      }
    }
    for (int i = 0; i < thread.depth; i++) {
      if (thread.stack[i].tag == lock) {
        return true;
      }
    }
    return false;
  }

  private boolean hasObject(long edgeKey, Tag tag) {
    return known.contains(WaitKeys.witness(edgeKey, tag))
        || known.contains(WaitKeys.settled(edgeKey));
  }

  @DontInline
  private boolean record(
      ThreadLocks thread, HeldLock entry, Tag tag, int site, long edgeKey, int pending) {
    return new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        Provider provider = ThreadWaits.of(thread).provider;
        WaitNode node = provider == null ? null : provider.node;
        keepStack(event, entry.lockClass, node == null ? 0 : node.tag.serial, site);
        known.remember(WaitKeys.stack(edgeKey, site));
        if (provider != null && node != null) {
          initializers.needsSomething(event, provider);
          boolean enough = edges.needs(event, node, tag, entry.lockClass, site, entry.flags, null);
          known.remember(enough ? WaitKeys.settled(edgeKey) : WaitKeys.witness(edgeKey, tag));
        }
      }
    }.enter(thread, pending, false);
  }

  @DontInline
  private void record(ThreadLocks thread, WaitNode node, int site, long siteKey, int slots) {
    new SlowPath(graphLock) {
      @Override
      protected void run(ThreadEvent event) {
        SignalSite signalSite = update(node, site, thread, slots);
        History history = ThreadWaits.of(thread).history;
        for (int left = slots; left != 0 && history != null; left &= left - 1) {
          int slot = Integer.numberOfTrailingZeros(left);
          Tag tag = Objects.requireNonNull(history.tags[slot]);
          LockClass lockClass = tag.lockClass;
          if (lockClass != null
              && !hasObject(WaitKeys.edge(siteKey, lockClass, history.flags(slot)), tag)) {
            boolean firstOfClass = signalSite.everNeeded.add(lockClass);
            int flags = history.flags(slot);
            Trace trace = stackOf(event, lockClass, history.providers[slot], history.site(slot));
            long edgeKey = WaitKeys.edge(siteKey, lockClass, flags);
            boolean enough =
                edges.needs(event, node, tag, lockClass, history.site(slot), flags, trace);
            if (firstOfClass) {
              edges.providerAdded(event, node, tag);
            }
            signalSite.recordedLocks[slot] = tag;
            signalSite.settledClasses[slot] = enough ? lockClass.serial : 0;
            known.remember(enough ? WaitKeys.settled(edgeKey) : WaitKeys.witness(edgeKey, tag));
          }
        }
        known.remember(WaitKeys.role(siteKey, ThreadWaits.of(thread).role()));
      }
    }.enter(thread, 0, false);
  }

  /** Notes that the site has given the node once more, after needing the locks in these slots. */
  @DontInline
  private static SignalSite update(WaitNode node, int site, ThreadLocks thread, int slots) {
    List<Tag> needed = new ArrayList<>();
    History history = ThreadWaits.of(thread).history;
    for (int left = slots; left != 0 && history != null; left &= left - 1) {
      needed.add(history.tags[Integer.numberOfTrailingZeros(left)]);
    }
    for (int i = 0; i < thread.depth; i++) {
      Tag held = thread.stack[i].tag;
      if (held != null && !needed.contains(held)) {
        needed.add(held);
      }
    }
    SignalSite signalSite = node.signalSiteAt(site);
    if (signalSite == null) {
      signalSite = new SignalSite(site, needed, History.SLOTS);
      LockClass lockClass = node.tag.lockClass;
      signalSite.recurs = lockClass != null && lockClass.hasIncoming();
      List<SignalSite> signalSites = new ArrayList<>(node.signalSites);
      signalSites.add(signalSite);
      node.signalSites = signalSites;
    } else {
      needed.retainAll(signalSite.alwaysNeeded);
      signalSite.alwaysNeeded = needed;
      signalSite.recurs = true;
    }
    signalSite.roles.add(ThreadWaits.of(thread).role());
    signalSite.lastRole = ThreadWaits.of(thread).role();
    return signalSite;
  }

  @DontInline
  private void keepStack(ThreadEvent event, LockClass lockClass, long provider, int site) {
    Map<Long, Map<Integer, Trace>> ofClass = firstStacks.getOrDefault(lockClass, Map.of());
    Map<Integer, Trace> bySite = ofClass.getOrDefault(provider, Map.of());
    if (bySite.size() < STACKS_PER_CLASS && !bySite.containsKey(site) && event.keepStack(false)) {
      ofClass = ofClass.isEmpty() ? new HashMap<>(2) : ofClass;
      bySite = bySite.isEmpty() ? new HashMap<>(2) : bySite;
      bySite.put(site, event.trace(Site.UNKNOWN));
      ofClass.put(provider, bySite);
      firstStacks.put(lockClass, ofClass);
    }
  }

  /** The stack of the first such acquisition; failing that, its one known frame. */
  @DontInline
  private Trace stackOf(ThreadEvent event, LockClass lockClass, long provider, int site) {
    Trace first =
        firstStacks.getOrDefault(lockClass, Map.of()).getOrDefault(provider, Map.of()).get(site);
    return first == null
        ? stacks.traceAt(event.thread, site)
        : stacks.trace(event.thread, Site.UNKNOWN, first.frames());
  }
}

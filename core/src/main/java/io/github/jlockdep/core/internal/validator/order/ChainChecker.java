package io.github.jlockdep.core.internal.validator.order;

import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.graph.SitePair;
import io.github.jlockdep.core.internal.graph.StackedObjects;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The slow path: records the edges of a chain that is new, or that is watched, and has them graded.
 */
final class ChainChecker {
  /**
   * How many pairs of objects an edge records once one of its classes is in an error. More would
   * mostly find that error again, and short-lived objects would keep the slow path busy for good.
   */
  private static final int WITNESSES_AFTER_ERROR = 128;

  final ChainLog log;
  long misses;

  private final Dependencies dependencies;
  private final ObjectGraph objects;
  private final ChainCache chains;

  private final Grader grader;
  private final Findings findings;
  private final Namer namer;
  private volatile OrderListener[] listeners = {};

  ChainChecker(
      Dependencies dependencies,
      ObjectGraph objects,
      ChainCache chains,
      ChainLog log,
      Grader grader,
      Findings findings,
      Namer namer) {
    this.dependencies = dependencies;
    this.objects = objects;
    this.chains = chains;
    this.log = log;
    this.grader = grader;
    this.findings = findings;
    this.namer = namer;
  }

  void addListener(OrderListener listener) {
    OrderListener[] more = Arrays.copyOf(listeners, listeners.length + 1);
    more[listeners.length] = listener;
    listeners = more;
  }

  /** The lock on top of the thread's stack has a writer that may be its first. */
  void noteWriter(ThreadEvent event) {
    HeldLock wanted = event.thread.top();
    grader.firstWriter(wanted.lockClass, wanted.tag, event);
    for (OrderListener listener : listeners) {
      listener.writerSeen(wanted.lockClass, event);
    }
  }

  /**
   * The hash of the very objects of the thread's chain, or 0 if no held lock shares a component
   * with the wanted one, which is on top.
   */
  long objectKey(ThreadLocks thread) {
    HeldLock[] stack = thread.stack;
    int top = thread.depth - 1;
    if (!staysInComponent(thread)) {
      return 0;
    }
    long key = stack[top].key;
    for (int i = 0; i <= top; i++) {
      key = Hashes.mix(key, stack[i].mayBeGate() ? identityOf(stack[i]) : 0);
    }
    return key;
  }

  /** Whether the wanted lock, which is on top, lies on a cycle with one that is held. */
  static boolean staysInComponent(ThreadLocks thread) {
    int component = thread.top().lockClass.cycleComponent;
    for (int i = 0; i < thread.depth - 1 && component != 0; i++) {
      if (thread.stack[i].lockClass.cycleComponent == component && !thread.stack[i].silent()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Two objects can have one hash, so that stands in only for a lock without a tag. A check tags
   * all the locks that it can, and only then marks their chain as seen.
   */
  private long identityOf(HeldLock entry) {
    Object untagged = entry.untagged;
    Tag tag = entry.tag != null || untagged == null ? entry.tag : namer.find(untagged);
    return tag != null ? tag.serial : ~System.identityHashCode(untagged);
  }

  /**
   * The key that says that the chain's objects are not wanted, for as long as the components stand.
   */
  long settledKey(HeldLock wanted) {
    return Hashes.mix(~wanted.key, dependencies.graph.componentsVersion());
  }

  /** Checks the acquisition on top of the thread's stack. The caller holds the graph's lock. */
  void check(ThreadEvent event) {
    HeldLock wanted = event.thread.top();
    boolean newChain = !chains.contains(wanted.key);
    if (!record(event, wanted, newChain) && wanted.lockClass.watched) {
      chains.remember(settledKey(wanted));
    }
    if (newChain) {
      misses++;
      chains.remember(wanted.key);
      log.add(event.thread);
    }
    // A chain that gives a finding must be met again if it is refused, or fails the next test.
    boolean again = event.acted != null && findings.needEveryOccurrence();
    long objectKey = wanted.lockClass.watched && !again ? objectKey(event.thread) : 0;
    if (objectKey != 0) {
      objects.markSeen(objectKey);
    }
    for (OrderListener listener : listeners) {
      listener.chainChecked(event);
    }
  }

  /**
   * All edges go in before any is graded, since each may explain the cycle of another. Returns
   * whether an edge wants to hear of further objects.
   */
  @DontInline
  boolean record(ThreadEvent event, HeldLock wanted, boolean newChain) {
    int count = event.held.size();
    @Nullable Dependency[] edges = new Dependency[count];
    boolean[] news = new boolean[count];
    Mode wantedMode = LockFlags.mode(wanted.flags);
    for (int i = count - 1; i >= 0; i--) {
      HeldLock held = event.held.get(i);
      if (held.silent()) {
        continue;
      }
      Dependency edge = dependencies.between(held, wanted);
      if (newChain) {
        news[i] = edge == null || edge.narrowGates(event.classes());
        if (edge == null) {
          edge =
              dependencies.add(
                  held.lockClass, held.heldMode(), wanted.lockClass, wantedMode, event.classes());
        }
        Trace gained = edge == null ? null : dependencies.sample(edge, sites(held, wanted), event);
        if (edge != null && (news[i] || gained != null)) {
          dependencies.post(edge, gained);
        }
        // Other code than before may take the objects in this order.
        news[i] |= edge != null && gained != null && edge.onCycle() && StackedObjects.joins(edge);
      }
      edges[i] = edge;
    }
    boolean watched = false;
    for (int i = count - 1; i >= 0; i--) {
      Dependency edge = edges[i];
      if (edge != null && (newChain || isWatched(edge))) {
        witness(edge, news[i], event.held.get(i), wanted, event);
        watched |= isWatched(edge);
      }
    }
    return watched;
  }

  /** A refusal or a test needs every occurrence, not only the first. */
  private boolean isWatched(Dependency edge) {
    return edge.onCycle()
        && (edge.witnesses < WITNESSES_AFTER_ERROR
            || !(edge.from.inError || edge.to.inError)
            || findings.needEveryOccurrence());
  }

  @DontInline
  private void witness(
      Dependency edge, boolean news, HeldLock held, HeldLock wanted, ThreadEvent event) {
    Witness witness = null;
    boolean fresh = false;
    if (news || edge.onCycle() || ObjectGraph.wantsPinned(edge)) {
      HeldSet gates = event.objects();
      Tag from = event.tagOf(held);
      Tag to = event.tagOf(wanted);
      if (gates != null && from != null && to != null) {
        witness = objects.covering(edge, from, to, gates);
        fresh = witness == null;
        if (witness == null) {
          witness = new Witness(edge, from, to, gates, sites(held, wanted));
          objects.add(witness);
        }
      }
    }
    grader.grade(edge, news, witness, fresh, event);
    if (witness != null && fresh && witness.pinned) {
      for (OrderListener listener : listeners) {
        listener.witnessAdded(witness, event);
      }
    }
  }

  private static long sites(HeldLock held, HeldLock wanted) {
    return SitePair.of(held.site, wanted.site);
  }
}

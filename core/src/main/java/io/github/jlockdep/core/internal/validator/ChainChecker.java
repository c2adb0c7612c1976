package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.graph.StackedObjects;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.support.Limit;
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

  private final Ledger ledger;
  private final Grader grader;

  ChainChecker(Ledger ledger, Grader grader) {
    this.ledger = ledger;
    this.grader = grader;
  }

  /**
   * The hash of the very objects of the thread's chain, or 0 if no held lock shares a tangle with
   * the wanted one, which is on top.
   */
  long objectKey(ThreadLocks thread) {
    HeldLock[] stack = thread.stack;
    int top = thread.depth - 1;
    int tangle = stack[top].lockClass.tangle;
    boolean watched = false;
    for (int i = 0; i < top && !watched; i++) {
      watched = stack[i].lockClass.tangle == tangle && !stack[i].silent();
    }
    if (!watched || tangle == 0) {
      return 0;
    }
    long key = stack[top].key;
    for (int i = 0; i <= top; i++) {
      key = Hashes.mix(key, stack[i].mayBeGate() ? identityOf(stack[i]) : 0);
    }
    return key;
  }

  /**
   * Two objects can have one hash, so that stands in only for a lock without a tag. A check tags
   * all the locks that it can, and only then marks their chain as seen.
   */
  private long identityOf(HeldLock entry) {
    Object untagged = entry.untagged;
    Tag tag = entry.tag != null || untagged == null ? entry.tag : ledger.namer.find(untagged);
    return tag != null ? tag.serial : ~System.identityHashCode(untagged);
  }

  /**
   * The key that says that the chain's objects are not wanted, for as long as the tangles stand.
   */
  long settledKey(HeldLock wanted) {
    return Hashes.mix(~wanted.key, ledger.graph.tangleVersion());
  }

  /** Checks the acquisition on top of the thread's stack. The caller holds the graph's lock. */
  void check(Moment moment) {
    HeldLock wanted = moment.thread.top();
    boolean newChain = !ledger.chains.contains(wanted.key);
    if (!record(moment, wanted, newChain) && wanted.lockClass.watched) {
      ledger.remember(settledKey(wanted));
    }
    if (newChain) {
      ledger.misses++;
      ledger.remember(wanted.key);
      ledger.chainLog.add(moment.thread, ledger.limits.of(Limit.CHAINS));
    }
    // A chain that gives a finding must be met again if it is refused, or fails the next test.
    boolean again = moment.acted != null && (ledger.settings.refuses() || ledger.tests.used());
    long objectKey = wanted.lockClass.watched && !again ? objectKey(moment.thread) : 0;
    if (objectKey != 0) {
      ledger.objects.markSeen(objectKey);
    }
  }

  /**
   * All edges go in before any is graded, since each may explain the cycle of another. Returns
   * whether an edge wants to hear of further objects.
   */
  @DontInline
  boolean record(Moment moment, HeldLock wanted, boolean newChain) {
    int count = moment.held.size();
    @Nullable Dependency[] edges = new Dependency[count];
    boolean[] news = new boolean[count];
    Mode wantedMode = How.mode(wanted.how);
    for (int i = count - 1; i >= 0; i--) {
      HeldLock held = moment.held.get(i);
      if (held.silent()) {
        continue;
      }
      Mode heldMode = How.has(held.how, How.SHARED) ? Mode.READ : Mode.WRITE;
      Dependency edge = ledger.graph.find(held.lockClass, heldMode, wanted.lockClass, wantedMode);
      if (newChain) {
        news[i] = edge == null || edge.narrowGates(moment.classes());
        if (edge == null) {
          edge =
              ledger.addEdge(
                  held.lockClass, heldMode, wanted.lockClass, wantedMode, moment.classes());
        }
        Trace gained = edge == null ? null : ledger.sample(edge, sites(held, wanted), moment);
        if (edge != null && (news[i] || gained != null)) {
          ledger.post(edge, gained);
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
        witness(edge, news[i], moment.held.get(i), wanted, moment);
        watched |= isWatched(edge);
      }
    }
    return watched;
  }

  /** A refusal or a test needs every occurrence, not only the first. */
  private boolean isWatched(Dependency edge) {
    return edge.onCycle()
        && (edge.witnesses < WITNESSES_AFTER_ERROR
            || !(edge.from.convicted || edge.to.convicted)
            || ledger.settings.refuses()
            || ledger.tests.used());
  }

  @DontInline
  private void witness(
      Dependency edge, boolean news, HeldLock held, HeldLock wanted, Moment moment) {
    Witness witness = null;
    boolean fresh = false;
    if (news || edge.onCycle() || ObjectGraph.wantsPinned(edge)) {
      HeldSet objects = moment.objects();
      Tag from = moment.tagOf(held);
      Tag to = moment.tagOf(wanted);
      if (objects != null && from != null && to != null) {
        witness = ledger.objects.covering(edge, from, to, objects);
        fresh = witness == null;
        if (witness == null) {
          witness = new Witness(edge, from, to, objects, sites(held, wanted));
          ledger.objects.add(witness);
        }
      }
    }
    grader.grade(edge, news, witness, fresh, moment);
    if (witness != null && fresh && witness.pinned && ledger.waits != null) {
      ledger.waits.edges.lockEdgeAdded(witness, moment);
    }
  }

  private static long sites(HeldLock held, HeldLock wanted) {
    return (long) held.site << 32 | wanted.site;
  }
}

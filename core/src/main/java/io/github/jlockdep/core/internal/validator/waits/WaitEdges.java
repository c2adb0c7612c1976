package io.github.jlockdep.core.internal.validator.waits;

import io.github.jlockdep.core.internal.graph.Cycle;
import io.github.jlockdep.core.internal.graph.CycleSearch;
import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.graph.SitePair;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.order.Dependencies;
import io.github.jlockdep.core.internal.validator.order.ObjectGraph;
import io.github.jlockdep.core.internal.validator.order.OrderListener;
import io.github.jlockdep.core.internal.validator.order.Witness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds the edges into and out of wait nodes, and grades their cycles. Under the graph's lock. */
final class WaitEdges implements OrderListener {
  private static final HeldSet NOTHING = new HeldSet.Builder(0).build();

  /** An edge of a wait confirms cycles on its first few objects only. */
  private static final int OBJECTS_PER_EDGE = 8;

  private static final int STEPS_FROM_WAIT = 4_000;
  private static final int STEPS_FROM_LOCK = 48;

  private final Dependencies dependencies;
  private final ObjectGraph objects;
  private final Findings findings;
  private final Namer namer;
  private final Suppressions rules;

  /** Whether a lock was ever held over a wait. Until then no edge between locks can matter here. */
  private boolean anyWaitUnderLock;

  WaitEdges(
      Dependencies dependencies,
      ObjectGraph objects,
      Findings findings,
      Namer namer,
      Suppressions rules) {
    this.dependencies = dependencies;
    this.objects = objects;
    this.findings = findings;
    this.namer = namer;
    this.rules = rules;
  }

  /** The event's thread waits for the node under each of its locks but the one that it gives up. */
  void waits(ThreadEvent event, WaitNode node, int site, @Nullable Object givenUp) {
    for (HeldLock held : event.held) {
      Tag tag = held.silent() || held.lockClass.id.jdkPrivate() ? null : event.tagOf(held);
      HeldSet gates = tag == null || held.lock() == givenUp ? null : event.objects();
      if (tag != null && gates != null) {
        anyWaitUnderLock = true;

        Dependency edge =
            edge(held.lockClass, held.heldMode(), classOf(node), Mode.WRITE, event.classes());
        witness(edge, tag, node.tag, gates, SitePair.of(held.site, site), null, event);
      }
    }
  }

  /** The provider of one node waits for another. */
  void link(ThreadEvent event, WaitNode from, Tag fromObject, WaitNode to, Tag toObject, int site) {
    Dependency edge = edge(classOf(from), Mode.WRITE, classOf(to), Mode.WRITE, NOTHING);
    witness(edge, fromObject, toObject, NOTHING, SitePair.of(Site.UNKNOWN, site), null, event);
  }

  /**
   * The node's provider needed the lock. Returns whether the edge has all the objects that it
   * keeps.
   *
   * @param trace where it did, if that was not at this event
   */
  @DontInline
  boolean needs(
      ThreadEvent event,
      WaitNode node,
      Tag lock,
      LockClass lockClass,
      int site,
      int flags,
      @Nullable Trace trace) {
    Dependency edge = edge(classOf(node), Mode.WRITE, lockClass, LockFlags.mode(flags), NOTHING);
    witness(edge, node.tag, lock, NOTHING, SitePair.of(Site.UNKNOWN, site), trace, event);
    return edge == null || edge.witnesses >= OBJECTS_PER_EDGE;
  }

  /**
   * One more site that gives the signal is known to need the lock, which may leave none that does
   * not.
   */
  @DontInline
  void providerAdded(ThreadEvent event, WaitNode node, Tag lock) {
    for (Witness out = Witness.firstFrom(node.tag); out != null; out = out.nextOut) {
      if (out.to == lock
          && (node.sort == WaitNode.Sort.SIGNAL || node.sort == WaitNode.Sort.BARRIER)) {
        search(out, STEPS_FROM_WAIT, event);
      }
    }
  }

  /** Two more sites of a barrier have met, so what one needs may now keep the other waiting. */
  @DontInline
  void partiesMet(ThreadEvent event, WaitNode node) {
    for (Witness out = Witness.firstFrom(node.tag); out != null; out = out.nextOut) {
      search(out, STEPS_FROM_WAIT, event);
    }
  }

  /** Reports that threads which owe the node also wait for it, as in the trace. */
  @DontInline
  void waitsForItself(
      ThreadEvent event, WaitNode node, long sites, Trace trace, Severity severity, String reason) {
    Dependency edge = edge(classOf(node), Mode.WRITE, classOf(node), Mode.WRITE, NOTHING);
    if (edge != null) {
      dependencies.sample(edge, sites, trace);
      Cycle cycle = new Cycle(List.of(edge), severity, reason);
      if (findings.known(cycle) == null) {
        findings.addCycle(cycle, Arrays.asList(edge.sampleAt(sites)), List.of(), event);
      }
    }
  }

  /** An edge between two locks may be the last of a cycle through a wait. */
  @Override
  public void witnessAdded(Witness witness, ThreadEvent event) {
    anyWaitUnderLock |= witness.dependency.isWait(); // Permits are taken as locks are.
    if (anyWaitUnderLock) {
      search(witness, STEPS_FROM_LOCK, event);
    }
  }

  private LockClass classOf(WaitNode node) {
    return node.lockClass(namer.domains);
  }

  @DontInline
  private @Nullable Dependency edge(
      LockClass from, Mode heldMode, LockClass to, Mode wantedMode, HeldSet gates) {
    LockClass unchecked = namer.domains.unchecked;
    if (from == unchecked || to == unchecked) {
      return null;
    }
    Dependency known = dependencies.graph.find(from, heldMode, to, wantedMode);
    return known != null ? known : dependencies.add(from, heldMode, to, wantedMode, gates);
  }

  @DontInline
  private void witness(
      @Nullable Dependency edge,
      Tag from,
      Tag to,
      HeldSet gates,
      long sites,
      @Nullable Trace trace,
      ThreadEvent event) {
    if (edge == null) {
      return;
    }
    boolean first = edge.witnesses == 0;
    Trace gained =
        trace == null
            ? dependencies.sample(edge, sites, event)
            : dependencies.sample(edge, sites, trace);
    if (first || gained != null) {
      dependencies.post(edge, gained);
    }
    Witness known = objects.covering(edge, from, to, gates);
    if (known == null && edge.witnesses < OBJECTS_PER_EDGE) {

      Witness fresh = new Witness(edge, from, to, gates, sites);
      fresh.role = ThreadWaits.of(event.thread).role();
      objects.add(fresh);
      if (!search(fresh, STEPS_FROM_WAIT, event) && first) {
        noteClassesOnly(edge, event);
      }
    }
  }

  @DontInline
  private boolean search(Witness first, int steps, ThreadEvent event) {
    if (first.from.get() instanceof WaitNode && !first.dependency.from.hasIncoming()) {
      return false;
    }
    List<Witness> ring = new WaitCycles(namer, rules, true, steps).through(first);
    String excuse = null;
    if (ring == null && first.dependency.isWait()) {
      ring = new WaitCycles(namer, rules, false, steps / 8).through(first);
      excuse = ring == null ? null : WaitCycles.excuse(namer, ring);
    }
    if (ring == null) {
      return false;
    }
    report(ring, excuse, event);
    if (excuse == null && rules.hasEdges()) {
      // The baseline may accept the shortest cycle, and not a longer one that closes with it.
      List<Witness> other =
          new WaitCycles(namer, rules, true, STEPS_FROM_WAIT).throughNewEdge(first);
      if (other != null) {
        report(other, null, event);
      }
    }
    return true;
  }

  void reportPostponed(ThreadEvent event) {
    findings.holdBack();
    try {
      for (List<Witness> ring : PostponedCycles.take(event.thread)) {
        report(ring, null, event);
      }
    } finally {
      findings.postHeldBack();
    }
  }

  private void report(List<Witness> ring, @Nullable String excuse, ThreadEvent event) {
    if (excuse == null && PostponedCycles.add(event.thread, ring)) {
      return;
    }
    List<Dependency> edges = new ArrayList<>();
    List<Dependency.@Nullable Sample> samples = new ArrayList<>();
    for (Witness witness : ring) {
      edges.add(witness.dependency);
      samples.add(witness.sample());
    }
    String reason =
        "a wait closes the cycle on the same objects, and nothing shows that it cannot hang";
    report(
        new Cycle(
            edges,
            excuse == null ? Severity.WARNING : Severity.NOTE,
            excuse == null ? reason : excuse),
        samples,
        event);
  }

  private void noteClassesOnly(Dependency edge, ThreadEvent event) {
    for (Dependency back : edge.from.isWait() ? edge.from.incoming() : edge.to.outgoing()) {
      boolean closes = back.from == edge.to && back.to == edge.from && back != edge;
      if (closes && CycleSearch.blocks(edge, back) && CycleSearch.blocks(back, edge)) {
        List<Dependency.@Nullable Sample> samples = Arrays.asList(null, null);
        String reason = "a wait closes the cycle, but it was not seen on the same objects";
        report(new Cycle(List.of(edge, back), Severity.NOTE, reason), samples, event);
      }
    }
  }

  private void report(Cycle cycle, List<Dependency.@Nullable Sample> samples, ThreadEvent event) {
    if (findings.known(cycle) == null) {
      findings.addCycle(cycle, samples, event.heldInfo(), event);
    }
  }
}

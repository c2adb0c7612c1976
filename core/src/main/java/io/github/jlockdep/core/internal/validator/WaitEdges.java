package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.Cycle;
import io.github.jlockdep.core.internal.graph.CycleSearch;
import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds the edges into and out of wait nodes, and grades their cycles. Under the graph's lock. */
final class WaitEdges {
  private static final HeldSet NOTHING = new HeldSet.Builder(0).build();

  /** An edge of a wait confirms cycles on its first few objects only. */
  private static final int OBJECTS_PER_EDGE = 8;

  private static final int STEPS_FROM_WAIT = 4_000;
  private static final int STEPS_FROM_LOCK = 48;

  private final Ledger ledger;

  /** Whether a lock was ever held over a wait. Until then no edge between locks can matter here. */
  private boolean anyWaitUnderLock;

  WaitEdges(Ledger ledger) {
    this.ledger = ledger;
  }

  /**
   * The moment's thread waits for the node under each of its locks but the one that it gives up.
   */
  void waits(Moment moment, WaitNode node, int site, @Nullable Object givenUp) {
    for (HeldLock held : moment.held) {
      Tag tag = held.silent() || held.lockClass.id.jdkPrivate() ? null : moment.tagOf(held);
      HeldSet gates = tag == null || held.lock() == givenUp ? null : moment.objects();
      if (tag != null && gates != null) {
        anyWaitUnderLock = true;
        Mode mode = How.has(held.how, How.SHARED) ? Mode.READ : Mode.WRITE;
        Dependency edge = edge(held.lockClass, mode, classOf(node), Mode.WRITE, moment.classes());
        witness(edge, tag, node.tag, gates, (long) held.site << 32 | site, null, moment);
      }
    }
  }

  /** The provider of one node waits for another. */
  void link(Moment moment, WaitNode from, Tag fromObject, WaitNode to, Tag toObject, int site) {
    Dependency edge = edge(classOf(from), Mode.WRITE, classOf(to), Mode.WRITE, NOTHING);
    witness(edge, fromObject, toObject, NOTHING, site, null, moment);
  }

  /**
   * The node's provider needed the lock. Returns whether the edge has all the objects that it
   * keeps.
   *
   * @param trace where it did, if that was not at this moment
   */
  @DontInline
  boolean needs(
      Moment moment,
      WaitNode node,
      Tag lock,
      LockClass lockClass,
      int site,
      int how,
      @Nullable Trace trace) {
    Dependency edge = edge(classOf(node), Mode.WRITE, lockClass, How.mode(how), NOTHING);
    witness(edge, node.tag, lock, NOTHING, site, trace, moment);
    return edge == null || edge.witnesses >= OBJECTS_PER_EDGE;
  }

  /** One more giver of the signal is known to need the lock, which may leave none that does not. */
  @DontInline
  void providerAdded(Moment moment, WaitNode node, Tag lock) {
    for (Witness out = (Witness) node.tag.firstWitness; out != null; out = out.nextOut) {
      if (out.to == lock && node.sort == WaitNode.Sort.SIGNAL) {
        search(out, STEPS_FROM_WAIT, moment);
      }
    }
  }

  /** An edge between two locks may be the last of a cycle through a wait. */
  void lockEdgeAdded(Witness witness, Moment moment) {
    if (anyWaitUnderLock) {
      search(witness, STEPS_FROM_LOCK, moment);
    }
  }

  private LockClass classOf(WaitNode node) {
    return node.lockClass(ledger.namer.domains);
  }

  @DontInline
  private @Nullable Dependency edge(
      LockClass from, Mode heldMode, LockClass to, Mode wantedMode, HeldSet gates) {
    LockClass unchecked = ledger.namer.domains.unchecked;
    if (from == unchecked || to == unchecked) {
      return null;
    }
    Dependency known = ledger.graph.find(from, heldMode, to, wantedMode);
    return known != null ? known : ledger.addEdge(from, heldMode, to, wantedMode, gates);
  }

  @DontInline
  private void witness(
      @Nullable Dependency edge,
      Tag from,
      Tag to,
      HeldSet gates,
      long sites,
      @Nullable Trace trace,
      Moment moment) {
    if (edge == null) {
      return;
    }
    boolean first = edge.witnesses == 0;
    Trace gained =
        trace == null ? ledger.sample(edge, sites, moment) : ledger.sample(edge, sites, trace);
    if (first || gained != null) {
      ledger.post(edge, gained);
    }
    Witness known = ledger.objects.covering(edge, from, to, gates);
    if (known == null && edge.witnesses < OBJECTS_PER_EDGE) {

      Witness fresh = new Witness(edge, from, to, gates, sites);
      fresh.role = moment.thread.role();
      ledger.objects.add(fresh);
      if (!search(fresh, STEPS_FROM_WAIT, moment) && first) {
        noteClassesOnly(edge, moment);
      }
    }
  }

  @DontInline
  private boolean search(Witness first, int steps, Moment moment) {
    if (first.from.get() instanceof WaitNode && !first.dependency.from.hasIncoming()) {
      return false;
    }
    List<Witness> ring = new WaitCycles(ledger, true, steps).through(first);
    String excuse = null;
    if (ring == null && first.dependency.isWait()) {
      ring = new WaitCycles(ledger, false, steps / 8).through(first);
      excuse = ring == null ? null : WaitCycles.excuse(ledger, ring);
    }
    if (ring == null) {
      return false;
    }
    report(ring, excuse, moment);
    if (excuse == null && ledger.settings.suppressions().hasEdges()) {
      // The baseline may accept the shortest cycle, and not a longer one that closes with it.
      List<Witness> other = new WaitCycles(ledger, true, STEPS_FROM_WAIT).throughNewEdge(first);
      if (other != null) {
        report(other, null, moment);
      }
    }
    return true;
  }

  private void report(List<Witness> ring, @Nullable String excuse, Moment moment) {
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
        moment);
  }

  private void noteClassesOnly(Dependency edge, Moment moment) {
    for (Dependency back : edge.from.isWait() ? edge.from.incoming() : edge.to.outgoing()) {
      boolean closes = back.from == edge.to && back.to == edge.from && back != edge;
      if (closes && CycleSearch.blocks(edge, back) && CycleSearch.blocks(back, edge)) {
        List<Dependency.@Nullable Sample> samples = Arrays.asList(null, null);
        String reason = "a wait closes the cycle, but it was not seen on the same objects";
        report(new Cycle(List.of(edge, back), Severity.NOTE, reason), samples, moment);
      }
    }
  }

  private void report(Cycle cycle, List<Dependency.@Nullable Sample> samples, Moment moment) {
    if (ledger.findings.known(cycle) == null) {
      ledger.findings.addCycle(cycle, samples, moment.heldInfo(), moment);
    }
  }
}

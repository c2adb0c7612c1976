package io.github.jlockdep.core.internal.validator.order;

import io.github.jlockdep.core.internal.graph.ClassCycles;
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
import io.github.jlockdep.core.internal.naming.Site;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.Settings;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Classes predict, objects confirm: turns new edges into findings. Used under the graph's lock. */
final class Grader {
  private static final long SEARCH_STEPS = 1_000_000;

  private final Dependencies dependencies;
  private final ObjectGraph objects;
  private final Findings findings;
  private final Sites sites;
  private final Settings settings;

  /** For the edges that closed a cycle of classes: the finding that they gave. */
  private final IdentityHashMap<Dependency, Findings.Entry> closed = new IdentityHashMap<>();

  Grader(
      Dependencies dependencies,
      ObjectGraph objects,
      Findings findings,
      Sites sites,
      Settings settings) {
    this.dependencies = dependencies;
    this.objects = objects;
    this.findings = findings;
    this.sites = sites;
    this.settings = settings;
  }

  /**
   * Grades one edge of the event's acquisition.
   *
   * @param news whether the edge is new or has lost a gate
   * @param witness its objects, if they are known
   * @param freshWitness whether they were not known before
   */
  @DontInline
  void grade(
      Dependency edge,
      boolean news,
      @Nullable Witness witness,
      boolean freshWitness,
      ThreadEvent event) {
    if (news && edge.onCycle()) {
      objects.refillSteps();
    }
    if (witness != null && freshWitness) {
      witness.closed = confirm(witness, event, true);
    } else if (witness != null && witness.closed != null) {
      findings.repeat(witness.closed, event);
    }
    Findings.Entry found = witness == null ? null : witness.closed;
    if (found == null) {
      found = news ? predict(edge, witness, event, true) : closed.get(edge);
      if (found != null && !news) {
        findings.repeat(found, event);
      }
    }
    if (found != null && (news || (freshWitness && witness != null && witness.pinned))) {
      lookPastAccepted(found, edge, event);
    }
  }

  /**
   * A search finds only the shortest cycle. If that one is accepted, the edge may also have closed
   * a longer one, through an edge that the baseline does not know.
   */
  @DontInline
  private void lookPastAccepted(Findings.Entry found, Dependency closing, ThreadEvent event) {
    Suppressions rules = settings.suppressions();
    if (!rules.hasEdges() || !found.finding.suppressed()) {
      return;
    }
    for (Witness witness : objects.pinnedBeside(closing)) {
      Dependency edge = witness.dependency;
      if (edge.from == edge.to
          || witness.closed != null
          || rules.acceptsEdge(edge.id(), Severity.ERROR)) {
        continue;
      }
      witness.closed = confirm(witness, event, false);
      if (witness.closed == null && !closed.containsKey(edge)) {
        predict(edge, witness, event, false);
      }
    }
  }

  /**
   * Readers of the lock can be blocked from now on, so cycles through them may have become strong.
   */
  void firstWriter(LockClass lockClass, @Nullable Tag tag, ThreadEvent event) {
    boolean firstOfClass = !lockClass.hasWriter;
    lockClass.hasWriter = true;
    if (tag != null && addWriter(tag, event)) {
      for (Witness out = Witness.firstFrom(tag); out != null; out = out.nextOut) {
        if (out.heldShared()) {
          out.closed = confirm(out, event, false);
        }
      }
    }
    if (firstOfClass) {
      dependencies.post(lockClass);
      for (Dependency edge : lockClass.incoming()) {
        if (edge.wantedMode == Mode.READ && !settledByObjects(edge, tag)) {
          predict(edge, null, event, false);
        }
      }
    }
  }

  /** Tells whether this writer is the lock's first, or lacks a gate that all earlier ones held. */
  private static boolean addWriter(Tag tag, ThreadEvent event) {
    HeldSet before = tag.writerGates;
    HeldSet now = event.objects();
    if (tag.written && (before == null || now == null || before.within(now))) {
      return false;
    }
    HeldSet common = before == null || now == null ? now : before.intersect(now);
    tag.writerGates = common == null || common.isEmpty() ? null : common;
    tag.written = true;
    return true;
  }

  private static boolean settledByObjects(Dependency edge, @Nullable Tag tag) {
    for (Witness out = tag == null ? null : Witness.firstFrom(tag);
        out != null;
        out = out.nextOut) {
      if (out.closed != null && out.closed.edges.contains(edge)) {
        return true;
      }
    }
    return false;
  }

  void forget(Set<LockClass> gone) {
    Iterator<Dependency> edges = closed.keySet().iterator();
    while (edges.hasNext()) {
      Dependency edge = edges.next();
      if (gone.contains(edge.from) || gone.contains(edge.to)) {
        edges.remove();
      }
    }
  }

  @DontInline
  private Findings.@Nullable Entry confirm(Witness first, ThreadEvent event, boolean itsOwn) {
    List<Witness> ring = objects.cycleThrough(first, false);
    if (ring == null) {
      return null;
    }
    if (ObjectGraph.gateOfWriter(ring) != null) {
      ring = Objects.requireNonNullElse(objects.cycleWithFreeWriters(first), ring);
    }
    List<Dependency> edges = new ArrayList<>();
    List<Dependency.@Nullable Sample> samples = new ArrayList<>();
    boolean jdkOnly = true;
    boolean doubtful = false;
    for (Witness witness : ring) {
      Dependency.Sample sample = witness.sample();
      edges.add(witness.dependency);
      samples.add(sample);
      jdkOnly &=
          witness.dependency.from.id.jdkPrivate()
              && !inApplication(SitePair.wanted(witness.sites))
              && !inApplication(SitePair.held(witness.sites));
      doubtful |= sample != null && sample.mayHideLocks();
    }
    LockClass writerGate = ObjectGraph.gateOfWriter(ring);
    Cycle cycle;
    if (writerGate != null) {
      cycle =
          new Cycle(
              edges,
              Severity.NOTE,
              writerGate + " keeps out the writer that would block the reader");
    } else if (ring.size() == 1) {
      cycle = new Cycle(edges, Severity.ERROR, "the thread waits for a lock that it holds itself");
    } else if (jdkOnly) {
      cycle = new Cycle(edges, Severity.NOTE, "only the JDK's private locks take part");
    } else if (doubtful) {
      cycle =
          new Cycle(
              edges,
              Severity.WARNING,
              "the cycle closes on the same objects, but code that is not watched may hold a gate");
    } else {
      cycle =
          new Cycle(
              edges,
              Severity.ERROR,
              "the cycle closes on the same objects, and no gate protects it");
    }
    Findings.Entry entry = report(cycle, samples, itsOwn ? first : null, event, itsOwn);
    if (entry != null && entry.finding.counts(Severity.ERROR)) {
      for (Dependency edge : edges) {
        edge.from.inError = !edge.from.id.origin().single() && !edge.from.id.catchAll();
      }
    }
    return entry;
  }

  /** A lock that the application takes itself is not private, whoever made it. */
  private boolean inApplication(int siteId) {
    Site site = sites.get(siteId);
    return site != null && !site.inJdk();
  }

  @DontInline
  private Findings.@Nullable Entry predict(
      Dependency edge, @Nullable Witness witness, ThreadEvent event, boolean itsOwn) {
    Cycle cycle = new ClassCycles(SEARCH_STEPS).through(edge);
    if (cycle == null) {
      return null;
    }
    List<Witness> gated = witness == null ? null : objects.cycleThrough(witness, true);
    LockClass gate = gated == null ? null : CycleSearch.gateOf(gated);
    if (cycle.severity() != Severity.NOTE && gate != null) {
      cycle =
          new Cycle(
              cycle.edges(),
              Severity.NOTE,
              "on the same objects, " + gate + " keeps the edges apart");
    }
    List<Dependency.@Nullable Sample> samples = new ArrayList<>();
    for (Dependency link : cycle.edges()) {
      samples.add(
          link.samples.isEmpty()
              ? null
              : link.samples.get(link == edge ? link.samples.size() - 1 : 0));
    }
    Findings.Entry entry = report(cycle, samples, null, event, itsOwn);
    if (entry != null && cycle.severity().atLeast(settings.threshold()) && edge.from != edge.to) {
      closed.put(edge, entry);
    }
    return entry;
  }

  /**
   * A known stack of the closing edge may be an old one, so the witness of this event gets its own.
   */
  @DontInline
  private Findings.@Nullable Entry report(
      Cycle cycle,
      List<Dependency.@Nullable Sample> samples,
      @Nullable Witness closing,
      ThreadEvent event,
      boolean itsOwn) {
    Findings.Entry known = findings.known(cycle);
    if (known != null) {
      if (cycle.severity().atLeast(settings.threshold())) {
        findings.repeat(known, event);
      }
      return known;
    }
    if (closing != null) {
      Trace now = event.trace(SitePair.held(closing.sites));
      Dependency.Sample kept = samples.get(0);
      if (kept == null || kept.trace().frames() != now.frames()) {
        samples.set(0, new Dependency.Sample(closing.sites, now, false));
      }
    }
    return findings.addCycle(cycle, samples, itsOwn ? event.heldInfo() : List.of(), event);
  }
}

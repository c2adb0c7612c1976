package io.github.jlockdep.core.internal.validator.order;

import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.DependencyGraph;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.graph.SitePair;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.DependencyInfo;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.support.Epoch;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import io.github.jlockdep.core.internal.validator.findings.ThreadEvent;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.KnownAcquisitions;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adds edges and their stacks to the graph, within the limits, and tells the report. Under the
 * graph's lock.
 */
public final class Dependencies {
  private static final int STACKS_PER_EDGE = 6;

  public final DependencyGraph graph = new DependencyGraph();

  private final Host host;
  private final KnownAcquisitions known;
  private final Findings findings;
  private final Limits limits;
  private final Outbox outbox;
  private final boolean postsGraph;

  public Dependencies(
      Host host,
      KnownAcquisitions known,
      Findings findings,
      Limits limits,
      Outbox outbox,
      boolean postsGraph) {
    this.host = host;
    this.known = known;
    this.findings = findings;
    this.limits = limits;
    this.outbox = outbox;
    this.postsGraph = postsGraph;
  }

  /** Adds an edge that the graph lacks. Returns null if there is no room. */
  @DontInline
  public @Nullable Dependency add(
      LockClass from, Mode heldMode, LockClass to, Mode wantedMode, HeldSet gates) {
    if (!limits.allows(Limit.DEPENDENCIES, graph.dependencyCount())) {
      return null;
    }
    enter(from);
    enter(to);
    Dependency edge = graph.add(from, heldMode, to, wantedMode, gates);
    if (edge.onCycle()) {
      known.forget();
    }
    Epoch.advance(); // Chains that were settled may lie on a cycle now.
    return edge;
  }

  /** Drops the classes of collected loaders, and their edges. */
  void remove(Set<LockClass> gone) {
    graph.remove(gone);
    known.forget();
  }

  /** The edge from a held lock to a wanted one, if the graph has it. */
  public @Nullable Dependency between(HeldLock held, HeldLock wanted) {
    return graph.find(
        held.lockClass, held.heldMode(), wanted.lockClass, LockFlags.mode(wanted.flags));
  }

  /** Gives the edge the event's stack, if it has none for these sites and there is room. */
  @DontInline
  public @Nullable Trace sample(Dependency edge, long sites, ThreadEvent event) {
    if (!wantsStack(edge, sites) || !event.keepStack(edge.samples.isEmpty() && edge.onCycle())) {
      return null;
    }
    Trace trace = event.trace(SitePair.held(sites));
    edge.samples.add(new Dependency.Sample(sites, trace, host.mayHideLocks(event.stack())));
    if (edge.onCycle() && edge.samples.size() > 1) {
      findings.gainedStack(edge);
    }
    return trace;
  }

  /** Like the other, for a stack that was taken earlier. */
  @DontInline
  public @Nullable Trace sample(Dependency edge, long sites, Trace trace) {
    if (!wantsStack(edge, sites)) {
      return null;
    }
    edge.samples.add(new Dependency.Sample(sites, trace, false));
    return trace;
  }

  @DontInline
  public void post(Dependency edge, @Nullable Trace gained) {
    if (postsGraph) {
      List<Trace> traces = gained == null ? List.of() : List.of(gained);
      outbox.post(
          new DependencyInfo(
              new EdgeInfo(
                  edge.from.info(), edge.heldMode, edge.to.info(), edge.wantedMode, traces),
              edge.held().info()));
    }
  }

  /** Tells the report of a change to a class, if the report knows the class. */
  @DontInline
  public void post(LockClass lockClass) {
    if (postsGraph && graph.contains(lockClass)) {
      outbox.post(lockClass.info());
    }
  }

  private static boolean wantsStack(Dependency edge, long sites) {
    return edge.samples.size() < STACKS_PER_EDGE && edge.sampleAt(sites) == null;
  }

  private void enter(LockClass lockClass) {
    if (!graph.contains(lockClass)) {
      graph.add(lockClass);
      post(lockClass);
    }
  }
}

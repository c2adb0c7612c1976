package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.DependencyGraph;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.DependencyInfo;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.naming.Namer;
import io.github.jlockdep.core.internal.support.Epoch;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.support.SpinLock;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that the threads share, and the one lock under which it changes. With one lock, two threads
 * that add the halves of a cycle at the same moment cannot both miss it.
 */
final class Ledger {
  private static final int STACKS_PER_EDGE = 6;

  final Host host;
  final Settings settings;
  final Outbox outbox;
  final Limits limits;
  final Namer namer;
  final Stacks stacks;
  final ObjectGraph objects;
  final Findings findings;
  final DependencyGraph graph = new DependencyGraph();
  final ChainCache chains = new ChainCache();

  /** The keys of the waits and needs that have their edges. */
  final ChainCache waitKeys = new ChainCache();

  final ChainLog chainLog = new ChainLog();
  final RunningTests tests = new RunningTests();
  final SpinLock lock = new SpinLock();

  /** Null unless waits are checked. */
  @Nullable Waits waits;

  /** How many chains were not in the cache. */
  long misses;

  /** Nonzero once something is declared that {@link Annotations} must check on every thread. */
  int attention;

  Ledger(Host host, Settings settings, Outbox outbox) {
    this.host = host;
    this.settings = settings;
    this.outbox = outbox;
    limits = new Limits(settings.limits(), outbox);
    namer = new Namer(host, limits, outbox);
    stacks = new Stacks(namer.sites);
    objects = new ObjectGraph(limits);
    findings = new Findings(settings, limits, outbox, tests);
  }

  /** Adds an edge that the graph lacks. Returns null if there is no room. */
  @DontInline
  @Nullable Dependency addEdge(
      LockClass from, Mode heldMode, LockClass to, Mode wantedMode, HeldSet gates) {
    if (!limits.allows(Limit.DEPENDENCIES, graph.dependencyCount())) {
      return null;
    }
    enter(from);
    enter(to);
    Dependency edge = graph.add(from, heldMode, to, wantedMode, gates);
    Epoch.advance(); // Chains that were settled may lie on a cycle now.
    return edge;
  }

  /** Gives the edge the moment's stack, if it has none for these sites and there is room. */
  @DontInline
  @Nullable Trace sample(Dependency edge, long sites, Moment moment) {
    if (edge.samples.size() >= STACKS_PER_EDGE
        || edge.sampleAt(sites) != null
        || !moment.keepStack(edge.samples.isEmpty() && edge.onCycle())) {
      return null;
    }
    Trace trace = moment.trace((int) (sites >>> 32));
    edge.samples.add(new Dependency.Sample(sites, trace, host.mayHideLocks(moment.stack())));
    if (edge.onCycle() && edge.samples.size() > 1) {
      findings.gainedStack(edge);
    }
    return trace;
  }

  /** Like the other, for a stack that was taken earlier. */
  @DontInline
  @Nullable Trace sample(Dependency edge, long sites, Trace trace) {
    if (edge.samples.size() >= STACKS_PER_EDGE || edge.sampleAt(sites) != null) {
      return null;
    }
    edge.samples.add(new Dependency.Sample(sites, trace, false));
    return trace;
  }

  @DontInline
  void post(Dependency edge, @Nullable Trace gained) {
    if (settings.postsGraph()) {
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
  void post(LockClass lockClass) {
    if (settings.postsGraph() && graph.contains(lockClass)) {
      outbox.post(lockClass.info());
    }
  }

  @DontInline
  void remember(long chainKey) {
    if (!limits.allows(Limit.CHAINS, chains.size())) {
      chains.clear();
    }
    chains.add(chainKey);
  }

  @DontInline
  void rememberWait(long key) {
    if (!limits.allows(Limit.CHAINS, waitKeys.size())) {
      waitKeys.clear();
    }
    waitKeys.add(key);
  }

  HeldInfo describe(HeldLock entry) {
    return new HeldInfo(entry.lockClass.info(), How.mode(entry.how), namer.sites.frame(entry.site));
  }

  /** Lets go of what belongs to collected objects and loaders. */
  void forget(Set<LockClass> gone) {
    objects.sweep(gone);
    if (!gone.isEmpty()) {
      graph.remove(gone);
      findings.forget(gone);
      chainLog.forget(gone);
      stacks.recount(graph.classes());
      chains.clear();
      waitKeys.clear();
      Epoch.advance();
      if (waits != null) {
        waits.needs.forget(gone);
        waits.initializers.sweep();
      }
    }
  }

  private void enter(LockClass lockClass) {
    if (!graph.contains(lockClass)) {
      graph.add(lockClass);
      post(lockClass);
    }
  }
}

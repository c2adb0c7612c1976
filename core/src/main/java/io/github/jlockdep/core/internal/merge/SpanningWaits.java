package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.graph.Cycle;
import io.github.jlockdep.core.internal.graph.CycleSearch;
import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.DependencyGraph;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.merge.MergedGraph.Link;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Origin;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.report.EdgeKey;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds the cycles through waits that no single JVM saw whole.
 *
 * <p>A JVM warns of such a cycle only on the same objects, and across JVMs only static locks are
 * known to be the same. What is waited for must be the same too, and all its providers must be
 * needed. That holds for a latch, for the threads and tasks of a named class, and for a thread with
 * a name of its own. It does not for lambdas, which are named after the class around them.
 */
final class SpanningWaits {
  private static final int LONGEST = 6;
  private static final int STEPS_PER_EDGE = 20_000;
  private static final Pattern GENERATED_THREAD_NAME = Pattern.compile(".*\\d|.* a thread of .*");

  private final MergedGraph merged;
  private final Map<String, LockClass> byKey = new HashMap<>();
  private final Map<Dependency, BitSet> jvms = new LinkedHashMap<>();

  /** The stable names of the threads and tasks that were seen to run a named class's code. */
  private final Set<String> ofNamedClasses = new HashSet<>();

  private final Set<LockClass> identified = new HashSet<>();
  private long steps;

  SpanningWaits(MergedGraph merged) {
    this.merged = merged;
    List<Link> links = merged.links();
    for (Link link : links) {
      LockName from = merged.lock(link.key().from()).id();
      if (from.origin() == Origin.WAIT && runsNamedClass(from, link)) {
        ofNamedClasses.add(from.stableName());
      }
    }
    DependencyGraph graph = new DependencyGraph();
    for (Link link : links.stream().anyMatch(this::leavesWait) ? links : List.<Link>of()) {
      load(graph, link);
    }
  }

  /** Returns a notice if the search was cut short. */
  Optional<Notice> addTo(MergedFindings findings, Suppressions rules) {
    Predicate<List<Dependency>> warns = ring -> spans(ring) && warrantsWarning(ring);
    List<List<Dependency>> rings = new ArrayList<>(cycles(warns));
    if (rules.hasEdges()) {
      // The baseline may accept the shortest cycle, and not another through the same wait.
      rings.addAll(cycles(warns.and(ring -> !graded(ring).acceptedBy(rules))));
    }
    boolean gaveUp = steps <= 0;
    rings.addAll(cycles(ring -> spans(ring) && hasOnlyStaticLocks(ring) && !warrantsWarning(ring)));
    for (List<Dependency> ring : rings) {
      Cycle cycle = graded(ring);
      if (!findings.settles(cycle)) {
        findings.addSpanning(cycle.toFinding());
      }
    }
    return gaveUp
        ? Optional.of(
            new Notice(
                "limit-merged-search",
                "the merged graph has too many waits to search in full, so cycles across JVMs may be missing"))
        : Optional.empty();
  }

  /**
   * The edges of the cycles that would be warnings if the same work were split otherwise: in one
   * JVM, which compares objects, or over several, which know only static gates.
   */
  List<EdgeInfo> warnedOfInSomeRun() {
    return cycles(ring -> spans(ring) || warrantsWarning(ring)).stream()
        .flatMap(List::stream)
        .distinct()
        .map(edge -> edge.info(null))
        .toList();
  }

  /** A shortest wanted cycle through each wait under a lock. */
  private List<List<Dependency>> cycles(Predicate<List<Dependency>> wanted) {
    List<List<Dependency>> found = new ArrayList<>();
    steps = SpanningCycles.SEARCH_STEPS;
    for (Dependency edge : jvms.keySet()) {
      if (edge.from.isWait() || !edge.to.isWait() || steps <= 0) {
        continue;
      }
      CycleSearch<Dependency> search =
          new CycleSearch<>(true, STEPS_PER_EDGE) {
            @Override
            protected boolean accepts(List<Dependency> ring) {
              return ring.size() <= LONGEST && wanted.test(ring);
            }
          };
      List<Dependency> ring = search.through(edge);
      steps -= STEPS_PER_EDGE - search.stepsLeft();
      if (ring != null) {
        found.add(ring);
      }
    }
    return found;
  }

  private Cycle graded(List<Dependency> ring) {
    return warrantsWarning(ring)
        ? new Cycle(
            ring,
            Severity.WARNING,
            "a wait closes the cycle on static locks, though only in the merged reports")
        : new Cycle(
            ring,
            Severity.NOTE,
            "a wait closes the cycle across JVMs, which may not have waited for the same thing");
  }

  private boolean spans(List<Dependency> ring) {
    BitSet all = (BitSet) Objects.requireNonNull(jvms.get(ring.get(0))).clone();
    ring.forEach(edge -> all.and(Objects.requireNonNull(jvms.get(edge))));
    return all.isEmpty();
  }

  private static boolean hasOnlyStaticLocks(List<Dependency> ring) {
    return ring.stream().allMatch(edge -> edge.to.isWait() || edge.to.id.origin().single());
  }

  private boolean warrantsWarning(List<Dependency> ring) {
    return hasOnlyStaticLocks(ring)
        && ring.stream().allMatch(edge -> !edge.to.isWait() || identified.contains(edge.to));
  }

  private boolean leavesWait(Link link) {
    return merged.lock(link.key().from()).id().origin() == Origin.WAIT;
  }

  private void load(DependencyGraph graph, Link link) {
    EdgeKey key = link.key();
    LockClass from = classOf(key.from());
    LockClass to = classOf(key.to());
    if (from == to || from.id.jdkPrivate() || to.id.jdkPrivate()) {
      return;
    }
    Dependency edge = graph.find(from, key.heldMode(), to, key.wantedMode());
    for (MergedGraph.Sighting sighting : link.sightings()) {
      HeldSet gates = staticGates(sighting);
      if (edge == null) {
        edge = graph.load(from, key.heldMode(), to, key.wantedMode(), gates);
        for (Trace trace : link.traces()) {
          edge.samples.add(new Dependency.Sample(0, trace, false));
        }
      }
      edge.narrowGates(gates);
      jvms.computeIfAbsent(edge, fresh -> new BitSet()).or(sighting.jvms());
    }
  }

  private HeldSet staticGates(MergedGraph.Sighting sighting) {
    HeldSet.Builder set = new HeldSet.Builder(sighting.gates().size());
    for (MergedGraph.Gate gate : sighting.gates()) {
      if (merged.isStatic(gate.lock())) {
        LockClass lockClass = classOf(gate.lock());
        set.add(lockClass.serial, lockClass, gate.mode());
      }
    }
    return set.build();
  }

  /** A thread is named after the first of its class, which differs from JVM to JVM. */
  private LockClass classOf(String name) {
    LockInfo info = merged.lock(name);
    LockName id = info.id();
    // Nodes of one name are numbered in the order in which a JVM meets them.
    boolean unique =
        id.origin() == Origin.WAIT && !name.contains(" #") && !merged.isAmbiguous(name);
    boolean named = unique && ofNamedClasses.contains(id.stableName());
    return byKey.computeIfAbsent(
        named ? id.stableName() : name,
        unused -> {
          LockClass lockClass = new LockClass(id);
          lockClass.hasWriter = info.writer();
          lockClass.usage = info.usage();
          boolean ownName =
              id.type().equals("thread") && !GENERATED_THREAD_NAME.matcher(name).matches();
          if (named || (unique && (ownName || id.type().equals("latch")))) {
            identified.add(lockClass);
          }
          return lockClass;
        });
  }

  /** Whether the provider's code began in a method of that very class, and not in a lambda. */
  private static boolean runsNamedClass(LockName node, Link link) {
    String code = node.stableName().substring(node.stableName().lastIndexOf(' ') + 1);
    List<String> entries = List.of(code + ".run(", code + ".call(", code + ".compute(");
    return (node.type().equals("thread") || node.type().equals("task"))
        && link.traces().stream()
            .flatMap(
                trace ->
                    trace.frames().stream()
                        .filter(frame -> frame.startsWith(code + "."))
                        .reduce((inner, outer) -> outer)
                        .stream())
            .anyMatch(outermost -> entries.stream().anyMatch(outermost::startsWith));
  }
}

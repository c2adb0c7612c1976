package io.github.jlockdep.core.internal.merge;

import io.github.jlockdep.core.internal.graph.Cycle;
import io.github.jlockdep.core.internal.model.Attribution;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.model.Unconfirmed;
import io.github.jlockdep.core.internal.report.EdgeKey;
import io.github.jlockdep.core.internal.report.SharedStacks;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * One finding for each id. Related cycles are taken out of their cause and judged one by one, so
 * that a rule for the cause does not hide them, and are put back at the end.
 */
final class MergedFindings {
  /** What would fail a build, then what was accepted, then notes. The first stands for its id. */
  private static final Comparator<Finding> WEIGHT =
      Comparator.comparing((Finding finding) -> !finding.counts(Severity.WARNING))
          .thenComparing(Finding::severity, Comparator.reverseOrder())
          .thenComparing(Finding::suppressed);

  private static final Comparator<Finding> LISTING =
      Comparator.comparing(Finding::suppressed)
          .thenComparing(finding -> finding.hang() == null)
          .thenComparing(finding -> !finding.own())
          .thenComparing(Finding::severity, Comparator.reverseOrder())
          .thenComparing(finding -> finding.edges().size())
          .thenComparing(Finding::id);

  private final Suppressor suppressor;
  private final SharedStacks stacks;
  private final Map<String, Finding> byId = new TreeMap<>();
  private final Map<String, String> causeIds = new TreeMap<>();
  private final Map<String, Unconfirmed> unconfirmed = new HashMap<>();

  MergedFindings(Suppressor suppressor, SharedStacks stacks) {
    this.suppressor = suppressor;
    this.stacks = stacks;
  }

  /** Adds one sighting of a finding, and tells whether it is not suppressed. */
  boolean add(Finding finding) {
    boolean suppressed = suppressor.matches(finding) || finding.suppressed();
    byId.merge(
        finding.id(),
        finding.withRelated(List.of()).withSuppressed(suppressed),
        (known, fresh) ->
            WEIGHT.compare(fresh, known) < 0
                ? withTestsOf(known, fresh)
                : withTestsOf(fresh, known));
    for (Finding related : finding.related()) {
      add(related.withSuppressed(related.suppressed() || finding.suppressed()));
      causeIds.merge(related.id(), finding.id(), (a, b) -> a.compareTo(b) <= 0 ? a : b);
    }
    return !suppressed;
  }

  void addUnconfirmed(Unconfirmed outcome) {
    unconfirmed.merge(outcome.id(), outcome, Unconfirmed::orNearer);
  }

  /** Adds a cycle across JVMs. It stays suppressed if a JVM accepted it at a lower severity. */
  boolean addSpanning(Finding finding) {
    Finding known = byId.get(finding.id());
    return add(finding.withSuppressed(known != null && known.suppressed() && !byEdgesAlone(known)));
  }

  /** Whether a cycle across JVMs would add nothing to what is known under its id. */
  boolean settles(Cycle cycle) {
    Finding known = byId.get(cycle.id());
    return known != null
        && known.severity().atLeast(cycle.severity())
        && !(byEdgesAlone(known)
            && cycle.severity() != Severity.NOTE
            && !cycle.acceptedBy(suppressor.suppressions()));
  }

  /** Whether a JVM has looked at these locks, and found no more than a note. */
  boolean excuses(Cycle cycle) {
    Finding known = byId.get(cycle.id());
    return known != null && known.severity() == Severity.NOTE;
  }

  /** The ids of the edges of all errors and warnings. */
  Set<String> loudEdges() {
    return byId.values().stream()
        .filter(finding -> finding.severity() != Severity.NOTE)
        .flatMap(finding -> finding.edges().stream())
        .map(EdgeInfo::id)
        .collect(Collectors.toSet());
  }

  private boolean byEdgesAlone(Finding finding) {
    return suppressor.suppressions().acceptsOnlyEdgesOf(finding);
  }

  /** Groups the findings. The first function gives the number of a lock's component, or 0. */
  List<MergedReport.Entry> entries(
      ToIntFunction<String> componentOf, UnaryOperator<Finding> completed) {
    Map<Object, List<Finding>> groups = new LinkedHashMap<>();
    for (Finding finding : folded().stream().sorted(LISTING).toList()) {
      groups
          .computeIfAbsent(
              List.of(groupOf(finding, componentOf), finding.own()), key -> new ArrayList<>())
          .add(
              completed
                  .apply(finding)
                  .withUnconfirmed(finding.hang() == null ? unconfirmed.get(finding.id()) : null));
    }
    return groups.values().stream().map(MergedReport.Entry::new).toList();
  }

  private static Object groupOf(Finding finding, ToIntFunction<String> componentOf) {
    boolean cycle =
        finding.kind() == Kind.CIRCULAR_DEPENDENCY || finding.kind() == Kind.RECURSIVE_LOCKING;
    List<Integer> components =
        finding.locks().stream()
            .map(lock -> componentOf.applyAsInt(lock.name()))
            .distinct()
            .toList();
    return cycle && components.size() == 1 && components.get(0) != 0
        ? components.get(0)
        : finding.id();
  }

  /** A cycle goes back into its cause only if the cause fails a build whenever it would. */
  private Collection<Finding> folded() {
    Map<String, Finding> top = new TreeMap<>(byId);
    causeIds.forEach(
        (id, causeId) -> {
          Finding cycle = Objects.requireNonNull(top.get(id));
          Finding cause = top.get(causeId);
          if (cause != null
              && cause != cycle
              && (cause.own() || !cycle.own())
              && cycle.related().isEmpty()
              && cycle.hang() == null
              && cause.severity().atLeast(cycle.severity())
              && cause.suppressed() == cycle.suppressed()) {
            List<Finding> related = new ArrayList<>(cause.related());
            related.add(cycle);
            top.put(causeId, cause.withRelated(related));
            top.remove(id);
          }
        });
    return top.values();
  }

  /** The kept finding, with the other's stacks for the tests and sites that it lacks. */
  private Finding withTestsOf(Finding other, Finding kept) {
    if (other.suppressed() != kept.suppressed()) {
      return kept;
    }
    List<EdgeInfo> edges = new ArrayList<>();
    for (EdgeInfo edge : kept.edges()) {
      List<Trace> traces = new ArrayList<>(edge.traces());
      other.edges().stream()
          .filter(theirs -> EdgeKey.of(theirs).equals(EdgeKey.of(edge)))
          .flatMap(theirs -> theirs.traces().stream())
          .forEach(trace -> stacks.offer(traces, trace));
      edges.add(
          new EdgeInfo(edge.held(), edge.heldMode(), edge.wanted(), edge.wantedMode(), traces));
    }
    return kept.withAttribution(other.own() ? Attribution.OWN : kept.attribution())
        .withEdges(edges)
        .withHangOf(other);
  }
}

package io.github.jlockdep.core.internal.validator.findings;

import io.github.jlockdep.core.internal.graph.Cycle;
import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.HeldInfo;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.model.Trace;
import io.github.jlockdep.core.internal.own.Attributor;
import io.github.jlockdep.core.internal.own.OwnCode;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.Outbox;
import io.github.jlockdep.core.internal.suppression.Suppressions;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The findings so far: one for each id, only ever raised. Used under the graph's lock. */
public final class Findings {
  /** A finding is written again whenever it changes, so it must stay small. */
  private static final int RELATED_WITH_STACKS = 4;

  /** Fed as classes are loaded. */
  public final OwnCode ownCode = new OwnCode();

  private final Map<String, Entry> byId = new LinkedHashMap<>();
  private final Map<String, Entry> byRelatedId = new HashMap<>();
  private final Settings settings;
  private final Limits limits;
  private final Outbox outbox;
  private final RunningTests tests;
  private @Nullable Set<Entry> heldBack;
  private int notes;
  private long undescribed;

  /** One finding. For a cycle, it keeps the edges, with the stack that stands for each. */
  public static final class Entry {
    public Finding finding;
    public List<Dependency> edges = List.of();
    List<Dependency.@Nullable Sample> samples = List.of();

    /** Whether only tests that expect the finding have given it. */
    boolean expected;

    Entry(Finding finding) {
      this.finding = finding;
    }
  }

  public Findings(Settings settings, Limits limits, Outbox outbox, RunningTests tests) {
    this.settings = settings;
    this.limits = limits;
    this.outbox = outbox;
    this.tests = tests;
  }

  /** Whether a known finding must be met again, to be refused or to fail the next test. */
  public boolean needEveryOccurrence() {
    return settings.refuses() || tests.used();
  }

  /** The finding says more than before, under the same id. */
  public void amend(Entry entry, Finding finding) {
    entry.finding = Attributor.attribute(finding, ownCode);
    outbox.postUrgently(entry.finding);
  }

  /** Until {@link #postHeldBack}, a finding that changes is not written again each time. */
  public void holdBack() {
    heldBack = new LinkedHashSet<>();
  }

  public void postHeldBack() {
    Set<Entry> changed = Objects.requireNonNull(heldBack);
    heldBack = null;
    for (Entry entry : changed) {
      outbox.postUrgently(entry.finding);
    }
  }

  public List<Finding> all() {
    List<Finding> all = new ArrayList<>();
    for (Entry entry : byId.values()) {
      all.add(entry.finding);
    }
    return all;
  }

  /** How many errors and warnings came past the limit. */
  public long undescribed() {
    return undescribed;
  }

  /** The entry that already says as much as a finding of this id and severity would. */
  public @Nullable Entry known(String id, Severity severity) {
    Entry entry = byId.getOrDefault(id, byRelatedId.get(id));
    return entry != null && entry.finding.severity().atLeast(severity) ? entry : null;
  }

  /** Like the other. A baseline that accepts a cycle of the same locks may not accept this one. */
  public @Nullable Entry known(Cycle cycle) {
    Entry entry = known(cycle.id(), cycle.severity());
    boolean hasNewEdge =
        entry != null
            && cycle.severity() != Severity.NOTE
            && settings.suppressions().acceptsOnlyEdgesOf(entry.finding)
            && !cycle.acceptedBy(settings.suppressions());
    return hasNewEdge ? null : entry;
  }

  public @Nullable Entry addCycle(
      Cycle cycle,
      List<Dependency.@Nullable Sample> samples,
      List<HeldInfo> held,
      ThreadEvent event) {
    Entry entry = new Entry(cycle.toFinding(describe(cycle.edges(), samples), held));
    entry.edges = cycle.edges();
    entry.samples = samples;
    Entry cause = suppressed(entry.finding) ? null : causeOf(entry);
    if (cause == null) {
      return add(entry, event);
    }
    List<Finding> related = new ArrayList<>(cause.finding.related());
    related.add(brief(entry.finding, related.size() < RELATED_WITH_STACKS));
    byRelatedId.put(entry.finding.id(), cause);
    update(cause, cause.finding.withRelated(related));
    repeat(cause, event);
    return cause;
  }

  public @Nullable Entry add(Finding finding, ThreadEvent event) {
    return add(new Entry(finding), event);
  }

  /** A real hang is told even when the table is full; it is then not kept. */
  public Finding addHang(Finding hang) {
    Entry entry = byId.get(hang.id());
    if (entry == null) {
      entry = new Entry(hang);
      if (limits.allows(Limit.FINDINGS, byId.size())) {
        byId.put(hang.id(), entry);
      }
    }
    update(entry, entry.finding.withHangOf(hang));
    return entry.finding;
  }

  /** The name of the test that the thread works for. */
  public @Nullable String testOf(ThreadLocks thread) {
    TestScope test = tests.of(thread);
    return test == null ? null : test.name;
  }

  /** The event has given a finding, new or known: its test must hear, and it may be refused. */
  public void repeat(Entry entry, ThreadEvent event) {
    TestScope test = tests.of(event.thread);
    if (entry.expected && !expects(test, entry.finding)) {
      entry.expected = false;
      update(entry, entry.finding);
    }
    Finding finding = entry.finding;
    boolean counts = finding.counts(settings.threshold());
    if (test != null
        && (counts || (entry.expected && finding.severity().atLeast(settings.threshold())))) {
      test.findings.put(finding.id(), finding);
    }
    if (counts && (event.acted == null || !event.acted.severity().atLeast(finding.severity()))) {
      event.acted = finding;
    }
  }

  /** Writes again each finding that the edge is part of. */
  public void gainedStack(Dependency edge) {
    for (Entry entry : byId.values()) {
      if (entry.finding.severity() != Severity.NOTE && entry.edges.contains(edge)) {
        update(entry, entry.finding.withEdges(describe(entry.edges, entry.samples)));
      }
    }
  }

  /** Lets go of the edges of classes that have left the graph. The findings stay. */
  public void forget(Set<LockClass> gone) {
    for (Entry entry : byId.values()) {
      for (Dependency edge : entry.edges) {
        if (gone.contains(edge.from) || gone.contains(edge.to)) {
          entry.edges = List.of();
          entry.samples = List.of();
        }
      }
    }
  }

  private @Nullable Entry add(Entry fresh, ThreadEvent event) {
    Finding finding = fresh.finding;
    Entry entry = byId.get(finding.id());
    if (entry == null && !hasRoom(finding)) {
      return null;
    }
    boolean expected = expects(tests.of(event.thread), finding);
    if (entry == null) {
      entry = fresh;
      entry.expected = expected;
      update(entry, finding);
      byId.put(finding.id(), entry);
    } else if (supersedes(finding, entry.finding)) {
      entry.expected = expected && (entry.expected || !entry.finding.counts(settings.threshold()));
      entry.edges = fresh.edges;
      entry.samples = fresh.samples;
      update(entry, finding.withRelated(entry.finding.related()).withHangOf(entry.finding));
    }
    repeat(entry, event);
    return entry;
  }

  /** A cycle through a new edge outweighs one of the same id that a baseline accepts. */
  private boolean supersedes(Finding fresh, Finding known) {
    Suppressions rules = settings.suppressions();
    if (rules.acceptsOnlyEdgesOf(known)
        && !suppressed(fresh)
        && fresh.severity() != Severity.NOTE) {
      return true;
    }
    boolean wouldHide = rules.acceptsOnlyEdgesOf(fresh) && known.counts(Severity.WARNING);
    return !wouldHide && !known.severity().atLeast(fresh.severity());
  }

  /** Notes may fill only half the room, so that they never crowd out an error. */
  private boolean hasRoom(Finding finding) {
    if (finding.severity() == Severity.NOTE) {
      return limits.allows(Limit.FINDINGS, Math.max(byId.size(), 2 * notes++));
    }
    boolean room = limits.allows(Limit.FINDINGS, byId.size());
    undescribed += room ? 0 : 1;
    return room;
  }

  private void update(Entry entry, Finding finding) {
    Finding marked =
        Attributor.attribute(finding, ownCode)
            .withSuppressed(entry.expected || suppressed(finding));
    if (heldBack == null) {
      outbox.postUrgently(marked);
    } else {
      heldBack.add(entry);
    }
    entry.finding = marked;
  }

  private static boolean expects(@Nullable TestScope test, Finding finding) {
    return test != null && test.expectedKinds.contains(finding.kind().label());
  }

  public boolean suppressed(Finding finding) {
    return settings.suppressions().accepts(finding);
  }

  /** An earlier finding whose fix would also fix this cycle. */
  private @Nullable Entry causeOf(Entry fresh) {
    Finding finding = fresh.finding;
    Entry known = byId.get(finding.id());
    if (finding.severity() == Severity.NOTE
        || (known != null && known.finding.severity() != Severity.NOTE)
        || byRelatedId.size() >= limits.of(Limit.FINDINGS)) {
      return null;
    }
    for (Entry earlier : byId.values()) {
      if (earlier.finding.counts(finding.severity()) && Causes.explains(earlier, fresh)) {
        return earlier;
      }
    }
    return null;
  }

  private static Finding brief(Finding finding, boolean withStacks) {
    List<EdgeInfo> edges = new ArrayList<>();
    for (EdgeInfo edge : finding.edges()) {
      List<Trace> first =
          withStacks && !edge.traces().isEmpty() ? List.of(edge.traces().get(0)) : List.of();
      edges.add(
          new EdgeInfo(edge.held(), edge.heldMode(), edge.wanted(), edge.wantedMode(), first));
    }
    return finding.withEdges(edges);
  }

  private static List<EdgeInfo> describe(
      List<Dependency> edges, List<Dependency.@Nullable Sample> samples) {
    List<EdgeInfo> infos = new ArrayList<>();
    for (int i = 0; i < edges.size(); i++) {
      Dependency.Sample sample = samples.get(i);
      infos.add(edges.get(i).info(sample == null ? null : sample.trace()));
    }
    return infos;
  }
}

package io.github.jlockdep.core.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One fault, with all that is needed to print it.
 *
 * @param summary one sentence on what happened
 * @param reason one sentence on why the finding has its severity
 * @param edges a cycle in order, beginning with the edge that closed it; or a path; or nothing
 * @param held the locks that the reporting thread held, outermost first
 * @param sketch the steps of a schedule that hangs, where the edges do not imply one
 * @param related further cycles that have the same cause and so get no finding of their own
 * @param hang what the threads were doing, if they really hung
 * @param unconfirmed set only in merged reports, if a steered run has tried in vain
 */
public record Finding(
    String id,
    Kind kind,
    Severity severity,
    boolean suppressed,
    String summary,
    String reason,
    List<LockInfo> locks,
    List<EdgeInfo> edges,
    List<Evidence> evidence,
    List<HeldInfo> held,
    List<Move> sketch,
    List<Finding> related,
    Attribution attribution,
    @Nullable Hang hang,
    @Nullable Unconfirmed unconfirmed) {

  /** A finding that counts as own until it is attributed. */
  public Finding(
      String id,
      Kind kind,
      Severity severity,
      boolean suppressed,
      String summary,
      String reason,
      List<LockInfo> locks,
      List<EdgeInfo> edges,
      List<Evidence> evidence,
      List<HeldInfo> held,
      List<Move> sketch,
      List<Finding> related) {
    this(
        id,
        kind,
        severity,
        suppressed,
        summary,
        reason,
        locks,
        edges,
        evidence,
        held,
        sketch,
        related,
        Attribution.OWN,
        null,
        null);
  }

  /** What the thread in one column of a sketch does. Columns count from 0. */
  public record Move(int column, String action) {}

  public Finding withSuppressed(boolean now) {
    return new Finding(
        id,
        kind,
        severity,
        now,
        summary,
        reason,
        locks,
        edges,
        evidence,
        held,
        sketch,
        related,
        attribution,
        hang,
        unconfirmed);
  }

  public Finding withEdges(List<EdgeInfo> now) {
    return new Finding(
        id,
        kind,
        severity,
        suppressed,
        summary,
        reason,
        locks,
        now,
        evidence,
        held,
        sketch,
        related,
        attribution,
        hang,
        unconfirmed);
  }

  public Finding withRelated(List<Finding> now) {
    return new Finding(
        id,
        kind,
        severity,
        suppressed,
        summary,
        reason,
        locks,
        edges,
        evidence,
        held,
        sketch,
        now,
        attribution,
        hang,
        unconfirmed);
  }

  public Finding withAttribution(Attribution now) {
    return new Finding(
        id,
        kind,
        severity,
        suppressed,
        summary,
        reason,
        locks,
        edges,
        evidence,
        held,
        sketch,
        related,
        now,
        hang,
        unconfirmed);
  }

  public Finding withHang(@Nullable Hang now) {
    return new Finding(
        id,
        kind,
        severity,
        suppressed,
        summary,
        reason,
        locks,
        edges,
        evidence,
        held,
        sketch,
        related,
        attribution,
        now,
        unconfirmed);
  }

  public Finding withUnconfirmed(@Nullable Unconfirmed now) {
    return new Finding(
        id,
        kind,
        severity,
        suppressed,
        summary,
        reason,
        locks,
        edges,
        evidence,
        held,
        sketch,
        related,
        attribution,
        hang,
        now);
  }

  /** This finding, telling of the other's hang if that is news. */
  public Finding withHangOf(Finding other) {
    if (!other.hangsMoreSurelyThan(this)) {
      return this;
    }
    Severity higher = severity.atLeast(other.severity) ? severity : other.severity;
    return new Finding(
        id,
        kind,
        higher,
        suppressed,
        other.summary,
        other.reason,
        locks,
        edges,
        evidence,
        held,
        sketch,
        related,
        attribution,
        other.hang,
        null);
  }

  public boolean hangsMoreSurelyThan(Finding other) {
    return hang != null
        && (other.hang == null || hang.certainty().compareTo(other.hang.certainty()) < 0);
  }

  /** The headline: what could happen, or what has. */
  public String title() {
    return hang == null ? kind.title() : hang.certainty().title();
  }

  public boolean own() {
    return attribution.own();
  }

  /** Whether the finding is printed and acted on. */
  public boolean counts(Severity threshold) {
    return !suppressed && severity.atLeast(threshold);
  }

  /** Every stack of the finding itself, those of its edges first. */
  public List<Trace> traces() {
    List<Trace> all = new ArrayList<>();
    for (EdgeInfo edge : edges) {
      all.addAll(edge.traces());
    }
    for (Evidence item : evidence) {
      all.add(item.trace());
    }
    if (hang != null) {
      for (Hang.StuckThread thread : hang.threads()) {
        all.add(thread.trace());
      }
    }
    return all;
  }

  /** The tests that were running when the stacks were taken. */
  public List<String> tests() {
    Set<String> tests = new LinkedHashSet<>();
    for (Trace trace : traces()) {
      if (trace.test() != null) {
        tests.add(trace.test());
      }
    }
    return new ArrayList<>(tests);
  }
}

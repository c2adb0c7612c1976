package io.github.jlockdep.core.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One fault, with all that is needed to print it.
 *
 * @param summary one sentence on what happened
 * @param reason one sentence on why the finding has its severity
 * @param edges a cycle in order, beginning with the edge that closed it; or a path; or nothing
 * @param held the locks that the reporting thread held, outermost first
 * @param sketch the steps of a schedule that hangs, where the edges do not imply one
 * @param related further cycles that have the same cause and so get no finding of their own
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
    Attribution attribution) {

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
        Attribution.OWN);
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
        attribution);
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
        attribution);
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
        attribution);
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
        now);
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

package io.github.jlockdep.core.internal.model;

import java.util.List;

/**
 * A dependency: a thread that held one lock wanted another.
 *
 * @param traces one for each pair of acquisition sites; in a finding the most telling is first
 */
public record EdgeInfo(
    LockInfo held, Mode heldMode, LockInfo wanted, Mode wantedMode, List<Trace> traces) {

  /** What a baseline knows the edge by. */
  public String id() {
    return FindingIds.ofEdge(held.id(), heldMode, wanted.id(), wantedMode);
  }

  /** The kernel's name for the edge: EN, ER, SN or SR. */
  public String type() {
    return (heldMode.shared() ? "S" : "E")
        + (wantedMode.passesReaders(wanted.writer()) ? "R" : "N");
  }
}

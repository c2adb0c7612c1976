package io.github.jlockdep.core.internal.graph;

import io.github.jlockdep.core.internal.model.EdgeInfo;
import io.github.jlockdep.core.internal.model.FindingIds;
import io.github.jlockdep.core.internal.model.Mode;
import io.github.jlockdep.core.internal.model.Trace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A thread that held a lock of one class, in one mode, wanted a lock of another, in one mode. */
public final class Dependency implements Edge<Dependency> {
  public final LockClass from;
  public final Mode heldMode;
  public final LockClass to;
  public final Mode wantedMode;

  /** One for each pair of acquisition sites, oldest first. */
  public final List<Sample> samples = new ArrayList<>(1);

  /** How many witnesses the graph of objects keeps for good, whether or not on a cycle. */
  public int pinnedWitnesses;

  /** How many witnesses it has ever had. */
  public int witnesses;

  private HeldSet gates;
  @Nullable Dependency nextOut;
  @Nullable Dependency nextIn;
  @Nullable Dependency nextInBucket;

  /**
   * A stack at which the edge was taken.
   *
   * @param sites tells one pair of acquisition sites from another
   * @param mayHideLocks whether the stack has a frame whose monitors the hooks cannot see
   */
  public record Sample(long sites, Trace trace, boolean mayHideLocks) {}

  Dependency(LockClass from, Mode heldMode, LockClass to, Mode wantedMode, HeldSet gates) {
    this.from = from;
    this.heldMode = heldMode;
    this.to = to;
    this.wantedMode = wantedMode;
    this.gates = gates;
  }

  /** Keeps only the gates that were held this time too, and tells whether one was lost. */
  public boolean narrowGates(HeldSet held) {
    HeldSet before = gates;
    gates = before.intersect(held);
    return gates != before;
  }

  public @Nullable Sample sampleAt(long sites) {
    for (int i = 0; i < samples.size(); i++) {
      if (samples.get(i).sites() == sites) {
        return samples.get(i);
      }
    }
    return null;
  }

  public boolean onCycle() {
    return from.cycleComponent != 0
        && from.cycleComponent == to.cycleComponent
        && (from != to || from.nests);
  }

  /** What a baseline knows the edge by. */
  public String id() {
    return FindingIds.ofEdge(from.id, heldMode, to.id, wantedMode);
  }

  public boolean isWait() {
    return from.isWait() || to.isWait();
  }

  /** The edge with all its stacks, the given one first. */
  public EdgeInfo info(@Nullable Trace first) {
    List<Trace> traces = new ArrayList<>();
    if (first != null) {
      traces.add(first);
    }
    for (Sample sample : samples) {
      if (sample.trace() != first) {
        traces.add(sample.trace());
      }
    }
    return new EdgeInfo(from.info(), heldMode, to.info(), wantedMode, traces);
  }

  @Override
  public Object source() {
    return from;
  }

  @Override
  public Object target() {
    return to;
  }

  @Override
  public boolean heldShared() {
    return heldMode.shared();
  }

  @Override
  public boolean passesReaders() {
    return wantedMode.passesReaders(to.hasWriter);
  }

  @Override
  public HeldSet held() {
    return gates;
  }

  @Override
  public @Nullable Dependency firstSuccessor() {
    return to.firstOut;
  }

  @Override
  public @Nullable Dependency nextSibling() {
    return nextOut;
  }
}

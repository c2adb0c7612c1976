package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.Edge;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.naming.Tag;
import org.jspecify.annotations.Nullable;

/** A dependency as it was once taken: between two objects, under a set of other objects. */
final class Witness implements Edge<Witness> {
  final Dependency dependency;
  final Tag from;
  final Tag to;
  final HeldSet held;

  /** The pair of acquisition sites, which picks the dependency's stack. */
  final long sites;

  /** Whether the witness outlives newer ones. */
  boolean pinned;

  boolean dropped;

  /** For a wait: the kind of thread or task that waited. */
  long role;

  /** The finding that this acquisition gave. */
  Findings.@Nullable Entry closed;

  @Nullable Witness nextOut;
  @Nullable Witness nextInBucket;

  Witness(Dependency dependency, Tag from, Tag to, HeldSet held, long sites) {
    this.dependency = dependency;
    this.from = from;
    this.to = to;
    this.held = held;
    this.sites = sites;
  }

  Dependency.@Nullable Sample sample() {

    Dependency.Sample sample = dependency.sampleAt(sites);
    return sample != null || dependency.samples.isEmpty() ? sample : dependency.samples.get(0);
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
    return dependency.heldShared();
  }

  @Override
  public boolean passesReaders() {
    return dependency.wantedMode.passesReaders(to.written);
  }

  @Override
  public HeldSet held() {
    return held;
  }

  @Override
  public @Nullable Witness firstSuccessor() {
    return (Witness) to.firstWitness;
  }

  @Override
  public @Nullable Witness nextSibling() {
    return nextOut;
  }
}

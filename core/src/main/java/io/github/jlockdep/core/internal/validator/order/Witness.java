package io.github.jlockdep.core.internal.validator.order;

import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.Edge;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.validator.findings.Findings;
import org.jspecify.annotations.Nullable;

/** A dependency as it was once taken: between two objects, under a set of other objects. */
public final class Witness implements Edge<Witness> {
  public final Dependency dependency;
  public final Tag from;
  public final Tag to;
  final HeldSet held;

  /** The pair of acquisition sites, which picks the dependency's stack. */
  public final long sites;

  /** Whether the witness outlives newer ones. */
  boolean pinned;

  boolean dropped;

  /** For a wait: the kind of thread or task that waited. */
  public long role;

  /** The finding that this acquisition gave. */
  Findings.@Nullable Entry closed;

  public @Nullable Witness nextOut;
  @Nullable Witness nextInBucket;

  public Witness(Dependency dependency, Tag from, Tag to, HeldSet held, long sites) {
    this.dependency = dependency;
    this.from = from;
    this.to = to;
    this.held = held;
    this.sites = sites;
  }

  /** The newest witness that leaves the object. */
  public static @Nullable Witness firstFrom(Tag tag) {
    return (Witness) tag.firstWitness;
  }

  public Dependency.@Nullable Sample sample() {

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
    return firstFrom(to);
  }

  @Override
  public @Nullable Witness nextSibling() {
    return nextOut;
  }
}

package io.github.jlockdep.core.internal.validator.order;

import io.github.jlockdep.core.internal.graph.CycleSearch;
import io.github.jlockdep.core.internal.graph.Dependency;
import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The bounded graph of lock objects, in which a cycle proves what a cycle of classes only suggests.
 * Every dependency keeps its first few witnesses; one that lies on a cycle feeds it all of them.
 * Used under the graph's lock, but for {@link #seen}.
 */
public final class ObjectGraph {
  private static final int PINNED_PER_DEPENDENCY = 3;
  private static final int GATE_SETS_PER_PAIR = 4;

  /** Each new witness earns this many steps of search, so the cost per acquisition is bounded. */
  private static final int STEPS_EARNED = 48;

  private static final int MOST_STEPS = 200_000;

  /** With this much room, few chains lose their slots and go through the graph's lock again. */
  private static final int SEEN_SLOTS_PER_WITNESS = 4;

  /** A chain may lie in any slot of its group, which is within a line of the processor's cache. */
  private static final int SEEN_GROUP = 4;

  private static final int FEWEST_SEEN_SLOTS = 1 << 12;

  private final Limits limits;
  private volatile long[] seenChains = new long[FEWEST_SEEN_SLOTS];
  private List<Witness> oldestFirst = new ArrayList<>();
  private @Nullable Witness[] buckets = new Witness[256];
  private long steps = MOST_STEPS;

  ObjectGraph(Limits limits) {
    this.limits = limits;
  }

  public int size() {
    return oldestFirst.size();
  }

  /** Whether this chain of objects is known to add nothing. It may forget, and needs no lock. */
  boolean seen(long objectKey) {
    long[] table = seenChains;
    int home = (int) objectKey & (table.length - 1);
    for (int i = 0; i < SEEN_GROUP; i++) {
      if (table[home ^ i] == objectKey) {
        return true;
      }
    }
    return false;
  }

  void markSeen(long objectKey) {
    if (size() > seenChains.length / SEEN_SLOTS_PER_WITNESS) {
      long[] larger = new long[seenChains.length * 2];
      for (long known : seenChains) {
        place(larger, known);
      }
      seenChains = larger;
    }
    place(seenChains, objectKey);
  }

  private static void place(long[] table, long objectKey) {
    int home = (int) objectKey & (table.length - 1);
    int slot = home;
    for (int i = SEEN_GROUP - 1; i >= 0; i--) {
      if (table[home ^ i] == objectKey) {
        return;
      }
      slot = table[home ^ i] == 0 ? home ^ i : slot;
    }
    if (objectKey != 0) {
      table[slot] = objectKey;
    }
  }

  /** The first few witnesses of each edge that shares a strongly connected component with this. */
  List<Witness> pinnedBeside(Dependency edge) {
    List<Witness> found = new ArrayList<>();
    for (Witness witness : oldestFirst) {
      if (witness.pinned
          && witness.dependency.onCycle()
          && witness.dependency.from.cycleComponent == edge.from.cycleComponent) {
        found.add(witness);
      }
    }
    return found;
  }

  static boolean wantsPinned(Dependency dependency) {
    return dependency.pinnedWitnesses < PINNED_PER_DEPENDENCY;
  }

  /** A witness of the same pair that makes one under these locks redundant, if there is one. */
  @DontInline
  public @Nullable Witness covering(Dependency dependency, Tag from, Tag to, HeldSet held) {
    int count = 0;
    Witness last = null;
    HeldSet common = null;
    for (Witness known = buckets[bucketOf(from, to)]; known != null; known = known.nextInBucket) {
      if (known.from == from && known.to == to && known.dependency == dependency) {
        if (known.held.within(held)) {
          return known;
        }
        common = common == null ? known.held : common.intersect(known.held);
        last = known;
        count++;
      }
    }
    // Many sets that differ only in short-lived locks say no more than a few do.
    return count >= GATE_SETS_PER_PAIR && Objects.requireNonNull(common).within(held) ? last : null;
  }

  @DontInline
  public void add(Witness witness) {
    if (size() >= limits.of(Limit.WITNESSES)) {
      makeRoom();
    }
    if (size() >= buckets.length) {
      relink(buckets.length * 2);
    }
    oldestFirst.add(witness);
    witness.dependency.witnesses++;
    link(witness);
    if (wantsPinned(witness.dependency)) {
      witness.pinned = true;
      witness.dependency.pinnedWitnesses++;
    }
  }

  /**
   * A strong cycle of objects through the witness; unless {@code gated}, one that no gate breaks.
   */
  @DontInline
  @Nullable List<Witness> cycleThrough(Witness first, boolean gated) {
    for (Witness back = buckets[bucketOf(first.to, first.from)];
        back != null && first.from != first.to;
        back = back.nextInBucket) {
      if (back.from == first.to
          && back.to == first.from
          && !back.dependency.isWait()
          && CycleSearch.blocks(first, back)
          && CycleSearch.blocks(back, first)
          && (gated || first.held.gateAgainst(back.held) == null)) {
        return List.of(first, back);
      }
    }
    // Off the cycles of classes, objects can still form one if a lock was renamed.
    boolean onCycle = first.dependency.onCycle();
    long allowed = onCycle ? Math.min(MOST_STEPS, steps + STEPS_EARNED) : STEPS_EARNED / 4;
    CycleSearch<Witness> search =
        new CycleSearch<>(!gated, allowed) {
          @Override
          protected boolean admits(Witness next) {
            return !next.dependency.isWait() && (!onCycle || next.dependency.onCycle());
          }
        };
    List<Witness> cycle = search.through(first);
    if (onCycle) {
      steps = Math.max(0, search.stepsLeft());
    }
    return cycle;
  }

  /** An ungated cycle through the witness that needs no writer which a gate keeps out. */
  @Nullable List<Witness> cycleWithFreeWriters(Witness first) {
    CycleSearch<Witness> search =
        new CycleSearch<>(true, Math.min(MOST_STEPS, steps + STEPS_EARNED)) {
          @Override
          protected boolean admits(Witness next) {
            return !next.dependency.isWait();
          }

          @Override
          protected boolean accepts(List<Witness> ring) {
            return gateOfWriter(ring) == null;
          }
        };
    List<Witness> cycle = search.through(first);
    steps = Math.max(0, search.stepsLeft());
    return cycle;
  }

  /** The class of a lock that keeps out every writer which the ring needs to block a reader. */
  static @Nullable LockClass gateOfWriter(List<Witness> ring) {
    for (int i = 0; i < ring.size(); i++) {
      Witness reader = ring.get(i);
      HeldSet gates = reader.to.writerGates;
      if (gates != null
          && reader.dependency.wantedMode.shared()
          && ring.get((i + 1) % ring.size()).heldShared()) {
        for (Witness edge : ring) {
          LockClass gate = gates.gateAgainst(edge.held);
          if (gate != null) {
            return gate;
          }
        }
      }
    }
    return null;
  }

  /** A new cycle of classes deserves a full search, whatever other chains have used up. */
  void refillSteps() {
    steps = MOST_STEPS;
  }

  /** Drops the witnesses of collected objects and of dependencies that have left the graph. */
  void sweep(Set<LockClass> gone) {
    boolean any = false;
    for (Witness witness : oldestFirst) {
      witness.dropped =
          witness.from.refersTo(null)
              || witness.to.refersTo(null)
              || gone.contains(witness.dependency.from)
              || gone.contains(witness.dependency.to);
      any |= witness.dropped;
    }
    if (any) {
      compact();
      shrinkSeen();
    }
  }

  /** Most of its chains are of dead objects by now, and the others will be marked again. */
  private void shrinkSeen() {
    int ample =
        Math.max(FEWEST_SEEN_SLOTS, Integer.highestOneBit(size()) * 4 * SEEN_SLOTS_PER_WITNESS);
    if (seenChains.length > ample) {
      seenChains = new long[ample];
    }
  }

  private void makeRoom() {
    sweep(Set.of());
    int excess = size() - limits.of(Limit.WITNESSES) / 2;
    if (excess <= 0) {
      return;
    }
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < size() && excess > 0; i++) {
        Witness witness = oldestFirst.get(i);
        if (!witness.dropped && witness.pinned == (pass == 1)) {
          witness.dropped = true;
          excess--;
        }
      }
    }
    compact();
    Arrays.fill(seenChains, 0);
    limits.reached(Limit.WITNESSES);
  }

  private void compact() {
    List<Witness> kept = new ArrayList<>();
    for (Witness witness : oldestFirst) {
      if (!witness.dropped) {
        kept.add(witness);
      }
    }
    @Nullable Witness[] fresh = new Witness[Math.max(256, Integer.highestOneBit(kept.size()) * 2)];
    for (Witness witness : oldestFirst) {
      witness.from.firstWitness = null;
      witness.dependency.pinnedWitnesses -= witness.dropped && witness.pinned ? 1 : 0;
    }
    oldestFirst = kept;
    linkAll(fresh);
  }

  private void relink(int length) {
    @Nullable Witness[] fresh = new Witness[length];
    for (Witness witness : oldestFirst) {
      witness.from.firstWitness = null;
    }
    linkAll(fresh);
  }

  private void linkAll(@Nullable Witness[] fresh) {
    buckets = fresh;
    for (int i = 0; i < size(); i++) {
      link(oldestFirst.get(i));
    }
  }

  private void link(Witness witness) {
    int bucket = bucketOf(witness.from, witness.to);
    witness.nextInBucket = buckets[bucket];
    buckets[bucket] = witness;
    witness.nextOut = Witness.firstFrom(witness.from);
    witness.from.firstWitness = witness;
  }

  private int bucketOf(Tag from, Tag to) {
    return (int) Hashes.mix(Hashes.mix(0, from.serial), to.serial) & (buckets.length - 1);
  }
}

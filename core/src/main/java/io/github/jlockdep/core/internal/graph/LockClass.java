package io.github.jlockdep.core.internal.graph;

import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A node of the dependency graph: locks that obey the same rules, or something to wait for. */
public final class LockClass {
  private static final AtomicLong serials = new AtomicLong();

  private static final Object[] NO_SLOTS = {};

  public final LockName id;
  public final long serial = serials.incrementAndGet();

  /** As in {@link #id}; here it costs the hooks no further line of the processor's cache. */
  public final boolean jdkPrivate;

  /** Nonzero and equal for the classes of one strongly connected component that has a cycle. */
  public volatile int cycleComponent;

  /**
   * Whether the class lies in such a component, and one that could give more than a note, so that
   * the objects of its chains are worth recording. The hooks read this and {@link #cycleComponent}
   * without the graph's lock.
   */
  public volatile boolean watched;

  /** Whether the class is part of an error between objects. Used under the graph's lock. */
  public boolean inError;

  /** Whether a test runner made or keeps the locks. Set before the class is shared. */
  public boolean keptByTestRunner;

  public volatile boolean hasWriter;
  public volatile String usage = "";

  /** See {@link ClassSlot}. The array is replaced, never changed. */
  volatile @Nullable Object[] slots = NO_SLOTS;

  /** Whether a lock of the class was wanted under another one of the class. */
  boolean nests;

  boolean inGraph;
  @Nullable Dependency firstOut;
  @Nullable Dependency firstIn;

  /** Rises along every edge between two components, and is equal inside one. */
  long level;

  int component;
  int forwardMark;
  int backwardMark;

  public LockClass(LockName id) {
    this.id = id;
    jdkPrivate = id.jdkPrivate();
  }

  public LockInfo info() {
    return new LockInfo(id, hasWriter, usage);
  }

  public boolean isWait() {
    return id.origin() == Origin.WAIT;
  }

  public List<Dependency> outgoing() {
    List<Dependency> edges = new ArrayList<>();
    for (Dependency edge = firstOut; edge != null; edge = edge.nextOut) {
      edges.add(edge);
    }
    return edges;
  }

  public boolean hasIncoming() {
    return firstIn != null;
  }

  public List<Dependency> incoming() {
    List<Dependency> edges = new ArrayList<>();
    for (Dependency edge = firstIn; edge != null; edge = edge.nextIn) {
      edges.add(edge);
    }
    return edges;
  }

  @Override
  public String toString() {
    return id.name();
  }
}

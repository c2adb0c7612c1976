package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.Edge;
import io.github.jlockdep.core.internal.graph.HeldSet;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.support.Epoch;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The identity and the class of one lock object, which it holds weakly. */
public final class Tag extends WeakTable.Entry {
  private static final AtomicLong serials = new AtomicLong();

  public final long serial = serials.incrementAndGet();

  /** Null until the object is first locked, and again after it gets a better name. */
  public @Nullable LockClass lockClass;

  /** Whether a writer has waited for this read-write lock, or could have. */
  public volatile boolean written;

  /** The locks that every such writer held, or null if there are none. */
  public volatile @Nullable HeldSet writerGates;

  /** Whether a thread has released this ownerless lock on behalf of another. */
  public volatile boolean handedOff;

  /** Whether an acquisition has been named by the tag. Other tags only tell objects apart. */
  public boolean sighted;

  /** Whether the application has named the class, which no field overrides. */
  public boolean declared;

  /** The namer's clock when the object was made, or 0 if that was not seen. */
  public int born;

  /** For a lock that belongs to an object: how many locks its maker held, and a hash of them. */
  public int birthDepth;

  public int birthKey;

  /** The newest witness that leaves this object. It belongs to the graph of objects. */
  public @Nullable Edge<?> firstWitness;

  /** Where the object, or its holder, was made or first kept. */
  @Nullable Site site;

  /** For a lock that is named after its holder: the holder's field that keeps it. */
  @Nullable LockField inner;

  /** For a concurrent hash map: the class of its bins. */
  @Nullable LockClass bins;

  public Tag(Object lock) {
    super(lock);
  }

  public @Nullable LockClass bins() {
    return bins;
  }

  void nameAfter(Site origin, @Nullable LockField field) {
    if (!declared) {
      inner = field;
      site = origin;
      bins = null;
      lockClass = null;
      Epoch.advance();
    }
  }

  boolean namedAfterField() {
    return declared || (site != null && site.field != null);
  }
}

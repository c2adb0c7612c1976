package io.github.jlockdep.core.internal.support;

import io.github.jlockdep.core.internal.jit.ForceInline;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Changes whenever an acquisition that a thread has checked could mean something else the next
 * time: a lock gets a name, something to wait for is born, or the graph gains an edge. It is static
 * so that reading it takes one load. Sharing it between validators only costs them repeated checks.
 */
public final class Epoch {
  /** No epoch that is current has this value. */
  public static final long NONE = 0;

  private static final AtomicLong issued = new AtomicLong(1);

  /** Racing writers may leave it lower than it was, but never with a value that it had before. */
  private static long now = 1;

  private Epoch() {}

  @ForceInline
  public static long now() {
    return now;
  }

  /** Call it after the change. */
  public static void advance() {
    now = issued.incrementAndGet();
  }
}

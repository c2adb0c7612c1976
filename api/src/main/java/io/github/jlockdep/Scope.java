package io.github.jlockdep;

import io.github.jlockdep.internal.AgentBridge;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one thread's work, for try-with-resources. The thread that opened it must close it.
 */
public final class Scope implements AutoCloseable {
  private static final Scope EMPTY = new Scope(null, null);

  private final @Nullable Object section;
  private Lock @Nullable [] locks;

  private Scope(@Nullable Object section, Lock @Nullable [] locks) {
    this.section = section;
    this.locks = locks;
  }

  /** The scope of what the agent has opened, if it has. */
  static Scope of(@Nullable Object section) {
    return section == null ? EMPTY : new Scope(section, null);
  }

  static Scope holding(Lock[] locks) {
    return new Scope(null, locks);
  }

  /** Ends the scope. Closing it again does nothing. */
  @Override
  public void close() {
    if (section != null) {
      AgentBridge.leave(section);
    }
    Lock[] held = locks;
    if (held != null) {
      locks = null;
      LockGroups.unlock(held);
    }
  }
}

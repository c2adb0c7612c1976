package io.github.jlockdep;

import io.github.jlockdep.internal.AgentBridge;
import java.util.Objects;

/**
 * Joins a lock of the application's own to the graph: a spin lock, a semaphore that is used as a
 * mutex, a file lock. Keep one map beside each such lock, and pass the map to the methods of {@link
 * Lockdep}. The lock is taken to be not reentrant, and the thread that acquires it must release it.
 *
 * <pre>{@code
 * void lock()   { map.acquire(Mode.WRITE); permit.acquireUninterruptibly(); }
 * void unlock() { map.release(); permit.release(); }
 * }</pre>
 */
public final class LockMap {
  /** How a lock is taken. */
  public enum Mode {
    /** As its only holder. */
    WRITE,
    /** As a reader that waits behind a queued writer. */
    READ,
    /** As a reader that waits only for a writer that holds the lock. */
    RECURSIVE_READ
  }

  private final String name;

  /**
   * Makes the map of one lock.
   *
   * @param name the name of the lock's class, as for {@link Lockdep#setClass}
   */
  public LockMap(String name) {
    this.name = Objects.requireNonNull(name, "the name is null");
    AgentBridge.setClass(this, name);
  }

  /**
   * Call it just before the thread may wait for the lock, so that a real hang is reported too. If
   * the attempt then fails, call {@link #release}.
   *
   * @param mode how the lock is taken
   */
  public void acquire(Mode mode) {
    tell(mode, false);
  }

  /**
   * Call it after an attempt that would have given up has succeeded. No dependency leads into it.
   *
   * @param mode how the lock was taken
   */
  public void acquiredByTrying(Mode mode) {
    tell(mode, true);
  }

  /** Call it just before the thread releases the lock. */
  public void release() {
    AgentBridge.release(this);
  }

  /**
   * Like {@link Lockdep#mightLock}, in any mode.
   *
   * @param mode how the lock might be taken
   */
  public void mightAcquire(Mode mode) {
    acquire(mode);
    release();
  }

  private void tell(Mode mode, boolean tried) {
    Objects.requireNonNull(mode, "the mode is null");
    AgentBridge.acquire(this, name, mode != Mode.WRITE, mode == Mode.RECURSIVE_READ, tried);
  }
}

package io.github.jlockdep.core.internal.support;

import io.github.jlockdep.core.internal.jit.DontInline;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Guards the short updates of shared tables. A monitor or a parking lock would unmount a virtual
 * thread in the middle of the scheduler's own code, and could lose the program's unpark permit.
 */
public final class SpinLock {
  private static final int SPINS = 64;

  /** Past this, the holder is taken to be suspended, as by a debugger. */
  private static final long PATIENCE_NANOS = 5_000_000_000L;

  private final AtomicInteger held = new AtomicInteger();
  private volatile boolean stalled;

  /** The lock could not be had in time; the work that needed it is skipped. */
  public static final class Stalled extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stalled() {
      super("a thread was suspended inside jlockdep", null, false, false);
    }
  }

  public void acquire() {
    if (!held.compareAndSet(0, 1)) {
      contend();
    }
  }

  public void release() {
    held.lazySet(0);
  }

  @DontInline
  private void contend() {
    boolean virtual = Thread.currentThread().getClass().getName().equals("java.lang.VirtualThread");
    long began = System.nanoTime();
    for (int spins = 0; held.get() != 0 || !held.compareAndSet(0, 1); spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else if (stalled || System.nanoTime() - began > PATIENCE_NANOS) {
        stalled = true;
        throw new Stalled();
      } else if (virtual) {
        Thread.onSpinWait();
      } else {
        letHolderRun();
      }
    }
    stalled = false;
  }

  @SuppressWarnings("ThreadPriorityCheck") // The one way to step aside without parking.
  private static void letHolderRun() {
    Thread.yield();
  }
}

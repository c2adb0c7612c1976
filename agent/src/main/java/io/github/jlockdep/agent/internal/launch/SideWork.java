package io.github.jlockdep.agent.internal.launch;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A part of start-up that runs on a second processor, which is idle until the JIT has work. */
abstract class SideWork implements Runnable {
  private final Thread thread = new Thread(null, this, "jlockdep-start-up", 0, false);
  private volatile @Nullable Throwable failure;

  abstract void work() throws IOException;

  final void begin() {
    try {
      thread.setDaemon(true);
      thread.start();
    } catch (OutOfMemoryError noThread) {
      run();
    }
  }

  /** Waits for the work to end, and fails if it did. */
  final void finish() throws IOException {
    try {
      thread.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      failure = interrupted;
    }
    if (failure != null) {
      throw new IOException(failure);
    }
  }

  @Override
  public final void run() {
    try {
      work();
    } catch (Throwable thrown) {
      failure = thrown;
    }
  }
}

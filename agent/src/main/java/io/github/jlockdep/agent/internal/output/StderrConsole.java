package io.github.jlockdep.agent.internal.output;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.model.Severity;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Shows everything on standard error. That may be a pipe that nobody reads, so a thread of its own
 * does the writing, from the first text on. The limit on findings bounds what can queue up.
 */
final class StderrConsole implements Console, Runnable {
  private final Watch watch;

  /** Both are made at once, as a security manager that the program installs may refuse them. */
  private final Stderr stderr = new Stderr();

  private final Thread thread = Reporter.newThread(this, "jlockdep-stderr");

  private final ArrayDeque<byte[]> queued = new ArrayDeque<>();
  private boolean started;
  private boolean closed;

  StderrConsole(Watch watch) {
    this.watch = watch;
  }

  @Override
  public void print(Severity severity, String text) {
    byte[] bytes = stderr.encode(text);
    if (started || start()) {
      synchronized (this) {
        queued.add(bytes);
        notifyAll();
      }
    } else {
      stderr.write(bytes);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
    while (!queued.isEmpty()) {
      awaitChange();
    }
  }

  @Override
  public void run() {
    watch.pause();
    for (byte[] bytes = next(); bytes != null; bytes = next()) {
      stderr.write(bytes);
      synchronized (this) {
        queued.remove();
        notifyAll();
      }
    }
  }

  private boolean start() {
    try {
      thread.start();
      started = true;
    } catch (OutOfMemoryError | IllegalThreadStateException noThread) {
      // The reporter writes, then.
    }
    return started;
  }

  /** Null once the console is closed and all is written. */
  private synchronized byte @Nullable [] next() {
    while (queued.isEmpty() && !closed) {
      awaitChange();
    }
    return queued.peek();
  }

  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  private void awaitChange() {
    try {
      wait();
    } catch (InterruptedException | OutOfMemoryError ignored) {
      // Some programs interrupt every thread.
    }
  }
}

package io.github.jlockdep.agent.internal.output;

import io.github.jlockdep.agent.internal.hooks.Watch;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * The agent's main thread: it publishes findings, and does the chores that no hook has time for.
 */
public final class Reporter implements Runnable {
  private static final long TICK_NANOS = 500_000_000;

  /** How long the JVM's exit waits for a reporter that is stuck, as on a full pipe. */
  private static final long PATIENCE_NANOS = 10_000_000_000L;

  private static final long POLL_NANOS = 200_000;

  private final Watch watch;
  private final Publisher publisher;
  private final Runnable chores;
  private final Supplier<Map<String, Long>> counts;
  private final Thread thread;
  private final AtomicLong requested = new AtomicLong();
  private volatile long served;
  private volatile boolean closing;
  private volatile boolean stuck;

  public Reporter(
      Watch watch, Publisher publisher, Runnable chores, Supplier<Map<String, Long>> counts) {
    this.watch = watch;
    this.publisher = publisher;
    this.chores = chores;
    this.counts = counts;
    thread = newThread(this, "jlockdep-reporter");
  }

  /** A daemon that inherits nothing from the application and stays out of its thread groups. */
  @SuppressWarnings("ThreadGroup")
  public static Thread newThread(Runnable work, String name) {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread thread = new Thread(root, work, name, 0, false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    return thread;
  }

  public void start() {
    watch.outbox.readBy(thread);
    thread.start();
  }

  /** Waits until all that was posted before has been published. */
  public void flush() {
    long ticket = requested.incrementAndGet();
    long began = System.nanoTime();
    LockSupport.unpark(thread);
    while (served < ticket && thread.isAlive() && !stuck) {
      LockSupport.parkNanos(POLL_NANOS);
      stuck = System.nanoTime() - began > PATIENCE_NANOS;
    }
  }

  /** Publishes the rest, completes the report and ends the thread. */
  public void close() {
    closing = true;
    flush();
  }

  @Override
  public void run() {
    watch.pause();
    long choresAt = System.nanoTime();
    while (true) {
      long ticket = requested.get();
      boolean last = closing;
      try {
        publisher.publish(last || ticket != served);
        if (last) {
          publisher.closeReport(counts.get(), watch.validator.inspector.limits());
        } else if (System.nanoTime() - choresAt >= TICK_NANOS && ticket == served) {
          choresAt = System.nanoTime();
          chores.run();
        }
      } catch (Throwable failure) {
        watch.outbox.fault(failure);
      }
      if (last) {
        finish();
        return;
      }
      served = ticket;
      Thread.interrupted(); // Some programs interrupt every thread, and parking would then spin.
      if (requested.get() == ticket) {
        LockSupport.parkNanos(TICK_NANOS);
      }
    }
  }

  private void finish() {
    try {
      publisher.closeConsole();
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    }
    served = Long.MAX_VALUE;
  }
}

package io.github.jlockdep.agent.api;

import io.github.jlockdep.Lockdep;
import java.util.concurrent.locks.LockSupport;

/** Exits under one lock while a shutdown hook takes another, or the same. */
final class Exiting {
  static final Object JOURNAL = new Object();

  private Exiting() {}

  public static void main(String[] arguments) {
    boolean same = arguments[0].equals("same");
    Object held = same ? JOURNAL : Lockdep.setClass(new Object(), "journals");
    Object wanted = same ? JOURNAL : Lockdep.setClass(new Object(), "journals");
    Thread flusher = new Thread(() -> flush(wanted), "flusher");
    Runtime.getRuntime().addShutdownHook(flusher);
    if (same) {
      Thread main = Thread.currentThread();
      new Thread(() -> haltOnceHung(main, flusher)).start();
    }
    Thread withdrawn = new Thread(() -> flush(held), "withdrawn");
    Runtime.getRuntime().addShutdownHook(withdrawn);
    Runtime.getRuntime().removeShutdownHook(withdrawn);
    if (!same) {
      withdrawn.start();
      while (withdrawn.isAlive()) {
        Thread.onSpinWait();
      }
    }
    synchronized (held) {
      System.exit(0);
    }
  }

  private static void haltOnceHung(Thread main, Thread flusher) {
    while (main.getState() != Thread.State.WAITING || flusher.getState() != Thread.State.BLOCKED) {
      LockSupport.parkNanos(1_000_000);
    }
    Runtime.getRuntime().halt(0);
  }

  private static void flush(Object lock) {
    synchronized (lock) {
      System.out.println("flushed by " + Thread.currentThread().getName());
    }
  }
}

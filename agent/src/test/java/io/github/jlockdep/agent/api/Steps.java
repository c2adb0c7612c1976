package io.github.jlockdep.agent.api;

import io.github.jlockdep.LockMap;
import io.github.jlockdep.Lockdep;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/** What scenarios are made of. Each lock gets a class that no other scenario has. */
final class Steps {
  interface Step {
    void run() throws Exception;
  }

  private Steps() {}

  static ReentrantLock mutex(String name) {
    return Lockdep.setClass(new ReentrantLock(), own(name));
  }

  static Object monitor(String name) {
    return Lockdep.setClass(new Object(), own(name));
  }

  static ReentrantReadWriteLock readWrite(String name) {
    return Lockdep.setClass(new ReentrantReadWriteLock(), own(name));
  }

  static StampedLock stamped(String name) {
    return Lockdep.setClass(new StampedLock(), own(name));
  }

  static LockMap map(String name) {
    return new LockMap(own(name));
  }

  static String own(String name) {
    return Thread.currentThread().getName().split("/")[0] + "." + name;
  }

  /** Takes the locks or monitors in order, and releases them. */
  static void hold(Object... locks) throws Exception {
    if (locks.length > 0) {
      under(locks[0], () -> hold(Arrays.copyOfRange(locks, 1, locks.length)));
    }
  }

  static void under(Object lock, Step step) throws Exception {
    if (lock instanceof Lock explicit) {
      explicit.lock();
      try {
        step.run();
      } finally {
        explicit.unlock();
      }
    } else if (lock instanceof LockMap custom) {
      under(custom, LockMap.Mode.WRITE, step);
    } else {
      synchronized (lock) {
        step.run();
      }
    }
  }

  static void under(LockMap lock, LockMap.Mode mode, Step step) throws Exception {
    lock.acquire(mode);
    try {
      step.run();
    } finally {
      lock.release();
    }
  }

  /** Runs the step in another thread of the scenario, and waits for it without a wait edge. */
  static void inThread(Step step) throws Exception {
    start(step).get(4, TimeUnit.MINUTES);
  }

  static Future<?> start(Step step) {
    return start(Thread.currentThread().getName() + "/other", step);
  }

  static Future<?> start(String name, Step step) {
    FutureTask<?> task =
        new FutureTask<>(
            () -> {
              step.run();
              return null;
            });
    new Thread(task, name).start();
    return task;
  }

  /** Runs the step while another thread is parked with the lock held. */
  static void whileHeldElsewhere(Object lock, Step step) throws Exception {
    Semaphore done = new Semaphore(0);
    CompletableFuture<Thread> holder = new CompletableFuture<>();
    Step rest =
        () -> {
          holder.complete(Thread.currentThread());
          done.acquire();
        };
    Future<?> holding = start(() -> under(lock, rest));
    while (holder.get().getState() != Thread.State.WAITING) {
      Thread.sleep(1);
    }
    try {
      step.run();
    } finally {
      done.release();
    }
    holding.get();
  }

  static void refused(String title, Step step) throws Exception {
    try {
      step.run();
    } catch (IllegalStateException refusal) {
      expectTrue(refusal.getMessage().contains(title));
      return;
    }
    throw new AssertionError("not refused: " + title);
  }

  static void expectTrue(boolean condition) {
    if (!condition) {
      throw new AssertionError("the scenario's own expectation failed");
    }
  }
}

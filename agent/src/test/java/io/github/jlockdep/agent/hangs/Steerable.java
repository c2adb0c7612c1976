package io.github.jlockdep.agent.hangs;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Programs whose threads miss each other. The first argument names one. */
final class Steerable {
  static final Object LEFT = new Object();
  static final Object RIGHT = new Object();
  static final Lock UPPER = new ReentrantLock();
  static final Lock LOWER = new ReentrantLock();
  static final Object FRONT = new Object();
  static final Object BACK = new Object();

  private Steerable() {}

  interface Step {
    void run() throws Exception;
  }

  static final class Peer {
    synchronized void send(Peer next) {
      next.receive(1L, "text", 2.0);
    }

    synchronized void receive(long number, String text, double share) {}
  }

  static final class Units {
    static final Object FIRST = new Prefixes(Boolean.getBoolean("wide") ? 2 : 1);
  }

  static final class Prefixes {
    static final Object BASE = Units.FIRST;

    Prefixes(int width) {}
  }

  public static void main(String[] arguments) throws Exception {
    Peer ada = new Peer();
    Peer bob = new Peer();
    switch (arguments[0]) {
      case "methods" -> staggered(() -> ada.send(bob), () -> bob.send(ada));
      case "initializers" -> staggered(() -> Units.FIRST.hashCode(), () -> new Prefixes(1));
      case "latch" -> latch();
      case "otherOrder" -> otherOrder();
      case "forward" -> forward();
      case "backward" -> backward();
      case "both" -> staggered(Steerable::forward, Steerable::backward);
      default -> neverTogether(arguments[0].equals("all"));
    }
  }

  static void forward() {
    synchronized (LEFT) {
      synchronized (RIGHT) {
        Thread.onSpinWait();
      }
    }
  }

  static void backward() {
    synchronized (RIGHT) {
      synchronized (LEFT) {
        Thread.onSpinWait();
      }
    }
  }

  static void latch() throws Exception {
    CountDownLatch loaded = new CountDownLatch(1);
    staggered(
        () -> {
          synchronized (LEFT) {
            Thread.onSpinWait();
          }
          loaded.countDown();
        },
        () -> {
          synchronized (LEFT) {
            loaded.await();
          }
        });
  }

  /** While the first thread is held up, the second cannot pass its first block. */
  static void otherOrder() throws Exception {
    staggered(
        () -> {
          forward();
          Thread.sleep(100);
          forward();
        },
        () -> {
          synchronized (LEFT) {
            Thread.onSpinWait();
          }
          Thread.sleep(400);
          backward();
        });
  }

  /** Three inversions: on one thread, on two in turn, and one whose second half may not run. */
  static void neverTogether(boolean all) throws Exception {
    forward();
    backward();
    staggered(() -> lockBoth(UPPER, LOWER));
    staggered(() -> lockBoth(LOWER, UPPER));
    nest(FRONT, BACK);
    if (all) {
      nest(BACK, FRONT);
    }
  }

  static void lockBoth(Lock outer, Lock inner) {
    outer.lock();
    inner.lock();
    inner.unlock();
    outer.unlock();
  }

  static void nest(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
        Thread.onSpinWait();
      }
    }
  }

  static void staggered(Step... steps) throws Exception {
    List<FutureTask<Void>> tasks = new ArrayList<>();
    for (Step step : steps) {
      FutureTask<Void> task =
          new FutureTask<>(
              () -> {
                step.run();
                return null;
              });
      tasks.add(task);
      new Thread(task, "step-" + tasks.size()).start();
      Thread.sleep(600);
    }
    for (FutureTask<Void> task : tasks) {
      task.get();
    }
  }
}

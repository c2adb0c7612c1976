package io.github.jlockdep.agent.attach;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/**
 * Threads that are in the middle of something when the agent arrives. Each has two locks of its
 * own, which take their names from the fields of a {@link Pair}.
 */
public final class OldThreads {
  static final CountDownLatch ATTACHED = new CountDownLatch(1);
  static final List<Thread> THREADS = new ArrayList<>();

  /** Two locks that threads with a gate take in both orders. */
  static final class Pair {
    final Object left = new Object();
    final Object right = new Object();

    void forward() {
      synchronized (left) {
        synchronized (right) {
          Thread.onSpinWait();
        }
      }
    }

    void backward() {
      synchronized (right) {
        synchronized (left) {
          Thread.onSpinWait();
        }
      }
    }

    void bothWays() throws InterruptedException {
      ATTACHED.await();
      forward();
      backward();
    }
  }

  /** Keeps its lock between calls, so the frame that holds it names no lock. */
  static final class Store {
    private final ReentrantLock lock = new ReentrantLock();

    void begin() {
      take();
    }

    void commit() {
      give();
    }

    private void take() {
      lock.lock();
    }

    private void give() {
      lock.unlock();
    }
  }

  static final class Reentered {
    final Object inner = new Object();
    final ReentrantLock lock = new ReentrantLock();

    synchronized void method() {}

    void block() {
      synchronized (this) {
        Thread.onSpinWait();
      }
    }

    void locked() {
      lock.lock();
      lock.unlock();
    }

    void underInner(Runnable step) {
      synchronized (inner) {
        step.run();
      }
    }

    /** The true order, which a re-entry under the inner lock would seem to invert. */
    void inOrder() {
      synchronized (this) {
        underInner(() -> {});
      }
      lock.lock();
      underInner(() -> {});
      lock.unlock();
    }

    void run() throws InterruptedException {
      synchronized (this) {
        ATTACHED.await();
        underInner(this::method);
        underInner(this::block);
      }
      inOrder();
    }

    void runLocked() throws InterruptedException {
      Runnable taker = lock::lock; // No reading of the code can follow this.
      taker.run();
      ATTACHED.await();
      underInner(this::locked);
      ((Runnable) lock::unlock).run();
      inOrder();
    }
  }

  /** The twins: real inversions, made by old threads once their gate is gone. */
  static final class Real {
    static final Object AFTER_MONITOR = new Object();
    static final Object AFTER_LOCK = new Object();
    static final Object IN_OLD_LOOP = new Object();
    static final Object IN_POOL = new Object();

    static void invert(Object lock, Object other) {
      synchronized (other) {
        touch(lock);
      }
    }

    static void touch(Object lock) {
      synchronized (lock) {
        Thread.onSpinWait();
      }
    }

    static void afterMonitor(Object other) {
      synchronized (AFTER_MONITOR) {
        touch(other);
      }
      invert(AFTER_MONITOR, other);
    }

    static void afterLock(Object other) {
      synchronized (AFTER_LOCK) {
        touch(other);
      }
      invert(AFTER_LOCK, other);
    }

    static void inOldLoop(Object other) {
      synchronized (IN_OLD_LOOP) {
        touch(other);
      }
      invert(IN_OLD_LOOP, other);
    }

    static void inPool(Object other) {
      synchronized (IN_POOL) {
        touch(other);
      }
      invert(IN_POOL, other);
    }
  }

  static final class Blocker {
    final Object first = new Object();

    synchronized void enter(Orders.Work work) throws Exception {
      work.run();
    }

    void underFirst(Orders.Work work) throws Exception {
      synchronized (first) {
        work.run();
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    Real.touch(new Object());
    monitors();
    locks();
    blockedAtTheAttach();
    blockedAtAMethod();
    ExecutorService pool = Executors.newSingleThreadExecutor();
    pool.submit(() -> {}).get();
    for (Thread thread : THREADS) {
      Orders.awaitState(thread, Thread.State.WAITING);
    }
    Orders.serve(
        order -> {
          ATTACHED.countDown();
          pool.submit(() -> Real.inPool(new long[0])).get();
          for (Thread thread : THREADS) {
            thread.join();
          }
          return true;
        });
  }

  static void start(String name, Orders.Work work) {
    THREADS.add(Orders.spawn(name, work));
  }

  static void monitors() throws Exception {
    start(
        "monitor",
        () -> {
          synchronized (new Pair()) {
            new Pair().bothWays();
          }
          Real.afterMonitor(new int[0]);
        });
    Object shared = new Object();
    start(
        "old loop",
        () -> {
          ATTACHED.await();
          Real.inOldLoop(new byte[0]);
          synchronized (shared) { // Taken after the attach, but by a frame without hooks.
            new Pair().bothWays();
          }
        });
    Object virtualGate = new Object();
    THREADS.add(
        Orders.spawnVirtual(
            "virtual",
            () -> {
              synchronized (virtualGate) {
                new Pair().bothWays();
              }
            }));
    start("re-entry", new Reentered()::run);
    start("re-entry of a lock", new Reentered()::runLocked);
  }

  static void locks() throws Exception {
    start(
        "lock",
        () -> {
          under(new ReentrantLock(), new Pair()::bothWays);
          Real.afterLock(new char[0]);
        });
    start("stamp", () -> under(new StampedLock().asWriteLock(), new Pair()::bothWays));
    THREADS.add(
        Orders.spawnVirtual(
            "virtual lock", () -> under(new ReentrantLock(), new Pair()::bothWays)));
    start(
        "reader",
        () -> {
          ReadWriteLock gate = new ReentrantReadWriteLock();
          Pair pair = new Pair();
          under(
              gate.readLock(),
              () -> {
                ATTACHED.await();
                pair.forward();
              });
          under(gate.writeLock(), pair::backward);
        });
    start(
        "helpers",
        () -> {
          Store store = new Store();
          store.begin();
          new Pair().bothWays();
          store.commit();
        });
  }

  /** These win their gate after the attach, inside calls that began before it. */
  static void blockedAtTheAttach() throws InterruptedException {
    Lock gate = new ReentrantLock();
    Condition signalled = gate.newCondition();
    AtomicBoolean open = new AtomicBoolean();
    start(
        "awaiting",
        () ->
            under(
                gate,
                () -> {
                  while (!open.get()) {
                    signalled.await();
                  }
                  new Pair().bothWays();
                }));
    Orders.awaitState(THREADS.get(THREADS.size() - 1), Thread.State.WAITING);
    start(
        "signalling",
        () ->
            under(
                gate,
                () -> {
                  ATTACHED.await();
                  open.set(true);
                  signalled.signal();
                }));
    Orders.awaitState(THREADS.get(THREADS.size() - 1), Thread.State.WAITING);
    start("queued", () -> under(gate, new Pair()::bothWays));
  }

  /** Stays blocked for long enough to catch the watchdog's eye. */
  static void blockedAtAMethod() {
    Object gate = new Object();
    Blocker blocker = new Blocker();
    Semaphore occupied = new Semaphore(0);
    start(
        "occupier",
        () -> {
          ATTACHED.await();
          blocker.enter(
              () -> {
                occupied.release();
                Thread.sleep(2_500);
              });
        });
    start(
        "blocked",
        () -> {
          synchronized (gate) {
            occupied.acquire();
            blocker.underFirst(() -> blocker.enter(() -> {}));
          }
          Orders.spawn(
                  "young",
                  () -> {
                    synchronized (gate) {
                      blocker.enter(() -> blocker.underFirst(() -> {}));
                    }
                  })
              .join();
        });
  }

  static void under(Lock lock, Orders.Work work) throws Exception {
    lock.lock();
    try {
      work.run();
    } finally {
      lock.unlock();
    }
  }
}

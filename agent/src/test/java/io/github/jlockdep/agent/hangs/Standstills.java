package io.github.jlockdep.agent.hangs;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/** Threads that stand still in every way that jlockdep reads. Those named "idle" do not hang. */
public final class Standstills {
  private static final List<Thread> STARTED = new ArrayList<>();

  private interface Step {
    void run() throws Exception;
  }

  /** Two threads meet without a lock, which would show among their waits. */
  private static final class Meeting {
    private final AtomicInteger arrived = new AtomicInteger();

    void join() {
      arrived.incrementAndGet();
      while (arrived.get() < 2) {
        LockSupport.parkNanos(1_000_000);
      }
    }
  }

  private static final Meeting AT_SHAPE = new Meeting();

  static class Shape {
    static {
      AT_SHAPE.join();
      LockSupport.parkNanos(
          500_000_000); // Nothing shows when the other thread has begun on Circle.
      new Circle();
    }
  }

  static class Circle extends Shape {}

  /** Runs the named groups of threads, and stays until standard input ends. */
  public static void main(String[] groups) throws Exception {
    for (String group : groups) {
      switch (group) {
        case "sandbox" -> installSecurityManager();
        case "monitors" -> invert("monitors", new Object(), new Object());
        case "stderr" -> invert("stderr", System.err, new Object());
        case "hook" -> Runtime.getRuntime().addShutdownHook(new Thread(Standstills::sleep));
        case "hangs" -> hangs();
        case "virtual" -> virtual();
        case "idle" -> idle();
        case "server" -> server();
        default -> throw new IllegalArgumentException(group);
      }
    }
    for (Thread thread : STARTED) {
      while (thread.getState() == Thread.State.RUNNABLE && !thread.getName().startsWith("class")) {
        Thread.sleep(1);
      }
    }
    Thread.sleep(700);
    System.out.println("ready");
    System.in.read();
  }

  private static void hangs() throws Exception {
    readers();
    signalled();
    start("class-1", Shape::new);
    start(
        "class-2",
        () -> {
          AT_SHAPE.join();
          new Circle();
        });

    Object state = new Object();
    start(
        "join-1",
        () -> {
          synchronized (state) {
            Thread worker = new Thread(() -> enter(state), "join-2");
            worker.start();
            worker.join();
          }
        });

    ExecutorService pool = Executors.newSingleThreadExecutor(work -> daemon("pool-1", work));
    Callable<Object> nested = () -> pool.submit(() -> 1).get();
    start("pool-2", () -> pool.submit(nested).get());

    Lock leaked = new ReentrantLock();
    start("ended-1", leaked::lock).join();
    start("ended-2", leaked::lock);

    Object outer = new Object();
    Object inner = new Object();
    waitUntilStill(
        start(
            "lockout-1",
            () -> {
              synchronized (outer) {
                synchronized (inner) {
                  inner.wait();
                }
              }
            }));
    start("lockout-2", () -> enter(outer));

    StampedLock stamped = new StampedLock();
    start(
        "stamp-1",
        () -> {
          stamped.writeLock();
          stamped.readLock();
        });
  }

  /** The reader that hangs is not the lock's first, so only its thread-local count shows it. */
  private static void readers() throws InterruptedException {
    ReadWriteLock table = new ReentrantReadWriteLock();
    Lock log = new ReentrantLock();
    waitUntilStill(
        start(
            "idle-reader",
            () -> {
              table.readLock().lock();
              sleep();
            }));
    Meeting meeting = new Meeting();
    start("read-1", () -> both(table.readLock(), meeting, log));
    start("read-2", () -> both(log, meeting, table.writeLock()));
  }

  /** After the signal, the first thread is still parked on its condition, but wants the lock. */
  private static void signalled() throws InterruptedException {
    Lock outer = new ReentrantLock();
    Lock inner = new ReentrantLock();
    Condition changed = outer.newCondition();
    waitUntilStill(
        start(
            "signal-1",
            () -> {
              outer.lock();
              inner.lock();
              changed.await();
            }));
    start(
        "signal-2",
        () -> {
          outer.lock();
          changed.signal();
          inner.lock();
        });
  }

  private static void virtual() throws Exception {
    Object monitor = new Object();
    Object second = new Object();
    Meeting meeting = new Meeting();
    Thread first = startVirtual("virtual-1", () -> nest(monitor, meeting, second));
    start("virtual-2", () -> nest(second, meeting, monitor));
    start("virtual-3", first::join);

    Object connection = new Object();
    ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    waitUntilStill(
        startVirtual(
            "idle-in-io",
            () -> {
              synchronized (connection) {
                socket.accept();
              }
            }));
    start("idle-behind-io", () -> enter(connection));
  }

  private static void idle() throws Exception {
    server();
    Lock turn = new ReentrantLock();
    BlockingQueue<String> jobs = new LinkedBlockingQueue<>();
    for (int i = 0; i < 2; i++) {
      start(
          "idle-peer",
          () -> {
            turn.lock();
            jobs.take();
          });
    }
    Lock left = new ReentrantLock();
    Lock right = new ReentrantLock();
    Meeting meeting = new Meeting();
    start("idle-locks", () -> both(left, meeting, right));
    start(
        "idle-tries",
        () -> {
          right.lock();
          meeting.join();
          left.tryLock(1, TimeUnit.HOURS);
        });
    ExecutorService pool = Executors.newCachedThreadPool(work -> daemon("idle-worker", work));
    underWantedLock(() -> pool.submit(Standstills::sleep).get());
    underWantedLock(() -> CompletableFuture.runAsync(Standstills::sleep, pool).join());
    ScheduledExecutorService timer =
        Executors.newScheduledThreadPool(1, work -> daemon("idle-timer", work));
    underWantedLock(() -> timer.schedule(() -> 1, 1, TimeUnit.HOURS).get());
  }

  /** Nobody is blocked here. */
  private static void server() throws Exception {
    Executors.newFixedThreadPool(1, work -> daemon("idle-pool", work)).submit(() -> 1).get();
    Thread main =
        start(
            "idle-main",
            () -> {
              synchronized (Standstills.class) {
                new CountDownLatch(1).await();
              }
            });
    start("idle-joiner", main::join);
  }

  private static void underWantedLock(Step wait) throws InterruptedException {
    Object lock = new Object();
    waitUntilStill(
        start(
            "idle-owner",
            () -> {
              synchronized (lock) {
                wait.run();
              }
            }));
    start("idle-behind", () -> enter(lock));
  }

  private static void invert(String name, Object left, Object right) {
    Meeting meeting = new Meeting();
    start(name + "-1", () -> nest(left, meeting, right));
    start(name + "-2", () -> nest(right, meeting, left));
  }

  private static void nest(Object outer, Meeting meeting, Object inner) {
    synchronized (outer) {
      meeting.join();
      enter(inner);
    }
  }

  private static void both(Lock outer, Meeting meeting, Lock inner) {
    outer.lock();
    meeting.join();
    inner.lock();
  }

  private static void enter(Object monitor) {
    synchronized (monitor) {
      Thread.onSpinWait();
    }
  }

  private static void sleep() {
    while (true) {
      LockSupport.parkNanos(TimeUnit.HOURS.toNanos(1));
    }
  }

  private static void waitUntilStill(Thread thread) throws InterruptedException {
    while (thread.getState() != Thread.State.WAITING
        && thread.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(1);
    }
  }

  private static Thread start(String name, Step step) {
    Thread thread = daemon(name, unchecked(step));
    STARTED.add(thread);
    thread.start();
    return thread;
  }

  private static Thread startVirtual(String name, Step step) throws ReflectiveOperationException {
    Thread thread =
        (Thread)
            Thread.class
                .getMethod("startVirtualThread", Runnable.class)
                .invoke(null, unchecked(step));
    thread.setName(name);
    return thread;
  }

  private static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  private static Runnable unchecked(Step step) {
    return () -> {
      try {
        step.run();
      } catch (Exception failure) {
        throw new IllegalStateException(failure);
      }
    };
  }

  @SuppressWarnings("removal")
  private static void installSecurityManager() {
    System.setSecurityManager(new SecurityManager());
  }
}

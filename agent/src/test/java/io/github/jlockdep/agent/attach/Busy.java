package io.github.jlockdep.agent.attach;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import javax.management.ObjectName;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;

/** Puts its threads and locks into known states, for the live views to show. */
public final class Busy {
  static final Object MONITOR = new Object();
  static final Object NOTIFIED = new Object();
  static final Object QUIET = new Object();
  static final ReentrantLock LOCK = new ReentrantLock();
  static final ReentrantLock SIGNALLED = new ReentrantLock();
  static final ReentrantReadWriteLock TABLE = new ReentrantReadWriteLock();
  static final CountDownLatch RELEASE = new CountDownLatch(1);
  static final List<Thread> THREADS = new ArrayList<>();
  static final long STALL_MILLIS = 200;

  static boolean over;

  public static void main(String[] arguments) throws Exception {
    Orders.serve(
        order ->
            switch (order) {
              case "stall" -> stall();
              case "release" -> release();
              case "subsystems" -> Traces.subsystems();
              case "record" -> record();
              default -> callBean(order);
            });
  }

  static synchronized void inMethod() throws InterruptedException {
    RELEASE.await();
  }

  static void start(Thread thread, Thread.State state) throws InterruptedException {
    THREADS.add(thread);
    Orders.awaitState(thread, state);
  }

  static boolean stall() throws Exception {
    Orders.Work inBlock =
        () -> {
          synchronized (MONITOR) {
            OldThreads.under(LOCK, RELEASE::await);
          }
        };
    start(Orders.spawn("owner\n\033[2J", inBlock), Thread.State.WAITING);
    start(Orders.spawn("blocked", inBlock), Thread.State.BLOCKED);
    start(Orders.spawn("queued", () -> OldThreads.under(LOCK, () -> {})), Thread.State.WAITING);
    start(
        Orders.spawnVirtual("reader", () -> OldThreads.under(TABLE.readLock(), RELEASE::await)),
        Thread.State.WAITING);
    start(
        Orders.spawn("writer", () -> OldThreads.under(TABLE.writeLock(), () -> {})),
        Thread.State.WAITING);
    start(Orders.spawn("in method", Busy::inMethod), Thread.State.WAITING);
    start(Orders.spawn("at method", Busy::inMethod), Thread.State.BLOCKED);
    start(
        Orders.spawn(
            "waiter",
            () -> {
              synchronized (NOTIFIED) {
                while (!over) {
                  NOTIFIED.wait();
                }
              }
            }),
        Thread.State.WAITING);
    start(
        Orders.spawn(
            "awaiter",
            () -> OldThreads.under(SIGNALLED, SIGNALLED.newCondition()::awaitUninterruptibly)),
        Thread.State.WAITING);
    THREADS.remove(THREADS.size() - 1);
    Thread.sleep(STALL_MILLIS);
    return true;
  }

  static boolean release() throws InterruptedException {
    RELEASE.countDown();
    synchronized (NOTIFIED) {
      over = true;
      NOTIFIED.notifyAll();
    }
    for (Thread thread : THREADS) {
      thread.join();
    }
    for (int i = 0; i < 200_000; i++) {
      quietly();
    }
    return true;
  }

  static void quietly() {
    synchronized (QUIET) {
      synchronized (QUIET) {
        Thread.onSpinWait();
      }
    }
  }

  static Object callBean(String operation) throws Exception {
    Traces.eventually(Traces::hasBean);
    return ManagementFactory.getPlatformMBeanServer()
        .invoke(new ObjectName("io.github.jlockdep:type=Lockdep"), operation, null, null);
  }

  static List<String> record() throws Exception {
    Path file = Path.of("findings.jfr");
    try (Recording recording = new Recording()) {
      recording.start();
      Traces.invert();
      Traces.eventually(
          () -> {
            recording.dump(file);
            return !findingsIn(file).isEmpty();
          });
    }
    return findingsIn(file);
  }

  static List<String> findingsIn(Path file) throws IOException {
    return RecordingFile.readAllEvents(file).stream()
        .filter(event -> event.getEventType().getName().equals("jlockdep.Finding"))
        .map(event -> event.getString("severity") + " " + event.getString("splat"))
        .toList();
  }
}

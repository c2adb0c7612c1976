package io.github.jlockdep.agent.verdicts;

import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_ERROR;
import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_WARNING;
import static io.github.jlockdep.agent.verdicts.Batch.QUIET;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each rule about semaphores, queues, barriers and the like, with a twin that must stay quiet. */
class ResourcesIT {
  private static final String LOCK =
      """
      static final Object L = new Object(), M = new Object();
      static void need() { synchronized (L) {} }
      static void nest(Object a, Object b) { synchronized (a) { synchronized (b) {} } }
      static Thread start(Callable<?> code) { Thread t = new Thread(new FutureTask<>(code)); t.start(); return t; }
      static void parked(Thread t) { while (t.getState() != Thread.State.WAITING) Thread.yield(); }
      """;

  private static final String MUTEX =
      """
      static class Mutex extends AbstractQueued%sSynchronizer {
        protected boolean tryAcquire(%2$s n) { return compareAndSetState(0, 1); }
        protected boolean tryRelease(%2$s n) { setState(0); return true; } }
      static final Mutex S = new Mutex();
      """;

  private final Batch batch = new Batch();

  @TestFactory
  Stream<DynamicNode> verdicts(@TempDir Path folder) throws Exception {
    addSemaphores();
    addSynchronizers();
    new SignalCases(batch, LOCK).addAll();
    addTimedWaits();
    return batch.run(folder);
  }

  /** One cycle through each of a semaphore, a library's own lock and a queue. */
  static class ThreeCycles {
    static final Object LOCK = new Object();
    static final Semaphore PERMIT = new Semaphore(1);
    static final Mutex MUTEX = new Mutex();
    static final BlockingQueue<String> QUEUE = new LinkedBlockingQueue<>();

    @SuppressWarnings("serial")
    static class Mutex extends AbstractQueuedSynchronizer {
      @Override
      protected boolean tryAcquire(int count) {
        return compareAndSetState(0, 1);
      }

      @Override
      protected boolean tryRelease(int count) {
        return compareAndSetState(1, 0);
      }
    }

    public static void main(String[] arguments) throws Exception {
      Thread producer = new Thread(ThreeCycles::produce);
      producer.start();
      producer.join();
      synchronized (LOCK) {
        PERMIT.acquire();
        PERMIT.release();
        MUTEX.acquire(1);
        MUTEX.release(1);
        QUEUE.take();
      }
    }

    static void produce() {
      PERMIT.acquireUninterruptibly();
      synchronized (LOCK) {
        PERMIT.release();
      }
      MUTEX.acquire(1);
      synchronized (LOCK) {
        MUTEX.release(1);
      }
      QUEUE.add("");
    }
  }

  @OnEachJdk
  void onlyWhatServesAsALockStaysOnWithoutWaits(Jdk jdk, @TempDir Path folder) throws Exception {
    Outcome outcome = new Fork(jdk, folder).options("waits=false").run(ThreeCycles.class);

    assertThat(outcome.endedWell().verdicts()).containsExactly(CYCLE_ERROR, CYCLE_ERROR);
  }

  private void add(String name, String verdict, String members, String... steps) {
    batch.add(name, verdict, LOCK + members, steps);
  }

  private void addSemaphores() {
    String one = "static final Semaphore S = new Semaphore(1);";
    String three = "static final Semaphore S = new Semaphore(3) {};";
    String holds = "S.acquire(); need(); S.release();";
    String wants = "synchronized (L) { S.acquire(); S.release(); }";
    add("one permit, first wanted under the lock", CYCLE_ERROR, one, wants, holds);
    add(
        "one permit, only tried",
        QUIET,
        one,
        holds,
        "synchronized (L) { S.tryAcquire(); S.release(); }");
    add(
        "one permit, handed on",
        QUIET,
        one,
        "synchronized (L) { S.acquire(); } need();",
        "S.release();",
        "synchronized (L) { S.acquire(); }");
    add(
        "one permit, handed to a thread that needs the lock",
        CYCLE_WARNING,
        one,
        "synchronized (L) { S.acquire(); }",
        "need(); S.release();");
    add(
        "one permit, held over a task that took it",
        CYCLE_WARNING,
        one
            + "static final FutureTask<Void> F = new FutureTask<>(() -> { S.acquire(); S.release(); return null; });",
        "F.run();",
        "S.acquire(); F.get(); S.release();");
    add("several permits", CYCLE_WARNING, three, wants, holds);
    add("a lock before the permit", QUIET, three, "need(); S.acquire(); S.release();", wants);
    add(
        "all permits are a gate",
        QUIET,
        three,
        "S.acquire(); nest(L, M); S.release();",
        "S.acquire(3); nest(M, L); S.release(3);");
    add("two permits at once", QUIET, three, "S.acquire(2); S.release(); S.release();");
    String twice = "S.acquire(); S.acquireUninterruptibly(); S.release(2);";
    add("a second permit", CYCLE_WARNING, three, twice);
    add("a second permit under a gate", QUIET, three, "synchronized (L) {" + twice + "}");
    add("a second permit, only tried", QUIET, three, "S.acquire(); S.tryAcquire(); S.release(2);");
    add(
        "an interrupted acquire",
        QUIET,
        one,
        wants,
        "Thread.currentThread().interrupt(); try { S.acquire(); } catch (InterruptedException e) {} need();");
  }

  private void addSynchronizers() {
    String wants = "synchronized (L) { S.acquireInterruptibly(1); S.release(1); }";
    String mutex = MUTEX.formatted("", "int");
    add(
        "own mutex, held by a try",
        CYCLE_ERROR,
        mutex,
        wants,
        "S.tryAcquire(1); need(); S.release(1);");
    add(
        "own long mutex",
        CYCLE_ERROR,
        MUTEX.formatted("Long", "long"),
        "S.acquire(1); need(); S.release(1);",
        wants);
    add(
        "own mutex as a gate",
        QUIET,
        mutex,
        "S.acquire(1); nest(L, M); S.release(1);",
        "S.acquire(1); nest(M, L); S.release(1);");
    add(
        "own mutex, handed on",
        QUIET,
        mutex,
        "synchronized (L) { S.acquire(1); } need();",
        "S.release(1);");
    String reentrant =
        """
        static class Own extends AbstractQueuedSynchronizer {
          void lock() { if (compareAndSetState(0, 1)) setExclusiveOwnerThread(Thread.currentThread()); else acquire(1); }
          protected boolean tryAcquire(int n) { setState(getState() + 1); return true; }
          protected boolean tryRelease(int n) { setState(getState() - 1); return getState() == 0; } }
        static final Own S = new Own();
        """;
    add(
        "own reentrant lock",
        QUIET,
        reentrant,
        "S.lock(); synchronized (L) { S.lock(); S.release(1); } S.release(1);",
        "S.lock(); S.release(1); need();");
    add(
        "own lock, still held after a re-entry",
        CYCLE_ERROR,
        reentrant,
        "S.lock(); S.lock(); S.release(1); need(); S.release(1);",
        wants);
    String keepsOwner = reentrant.replace("setExclusiveOwnerThread(Thread.currentThread());", "{}");
    add(
        "own lock with a fast path that names no owner",
        QUIET,
        keepsOwner,
        "need(); S.lock(); S.release(1);",
        "synchronized (L) { S.lock(); S.lock(); S.release(1); S.release(1); }",
        "synchronized (L) { S.acquire(1); S.release(1); }");
    add(
        "own lock, inverted on its fast path",
        CYCLE_ERROR,
        keepsOwner,
        "S.lock(); need(); S.release(1);",
        "synchronized (L) { S.lock(); S.release(1); }");
    String shared =
        """
        static class Own extends AbstractQueuedSynchronizer { Own() { setState(%d); }
          protected int tryAcquireShared(int n) { return 1; }
          protected boolean tryReleaseShared(int n) { return true; } }
        static final Own S = new Own();
        """;
    String passes = "synchronized (L) { S.acquireShared(1); }";
    for (int state = 0; state < 2; state++) {
      add(
          "own latch from " + state,
          CYCLE_WARNING,
          shared.formatted(state),
          "need(); S.releaseShared(1);",
          passes);
      add(
          "own latch, opened first, from " + state,
          QUIET,
          shared.formatted(state),
          "S.releaseShared(1); need();",
          passes + "need();");
    }
    String holds = "S.acquireShared(1); need(); S.releaseShared(1);";
    String borrows = "synchronized (L) { S.acquireShared(1); S.releaseShared(1); }";
    add("own permits", CYCLE_WARNING, shared.formatted(2), holds, borrows);
    add("own read lock", QUIET, shared.formatted(0), holds, borrows);
  }

  private void addTimedWaits() {
    String members =
        """
        static final Lock A = new ReentrantLock(), B = new ReentrantLock();
        static volatile boolean closed;
        static void complain() { System.err.println("slow " + closed); }
        static void backOff() { B.unlock(); B.lock(); }
        """;
    String forward = "A.lock(); B.lock(); B.unlock(); A.unlock();";
    String tries = "A.tryLock(1, TimeUnit.SECONDS)";
    Map.of(
            "A.tryLock(2, TimeUnit.DAYS);", CYCLE_ERROR,
            "while (!TRY) complain();", CYCLE_ERROR,
            "boolean won = false; while (!won) { won = TRY; if (!won) complain(); }", CYCLE_ERROR,
            "if (!TRY) A.lock();", CYCLE_ERROR,
            "if (!TRY) B.lock();", QUIET,
            "while (!TRY) backOff();", QUIET,
            "while (!TRY) { B.unlock(); B.lock(); }", QUIET,
            "while (!TRY) if (closed) throw new Error();", QUIET,
            "for (int i = 0; i < 3 && !TRY; i++) {}", QUIET)
        .forEach(
            (code, verdict) ->
                add(
                    code,
                    verdict,
                    members,
                    forward,
                    "B.lock();" + code.replace("TRY", tries) + "A.unlock(); B.unlock();"));
    add(
        "a latch, for ever",
        CYCLE_WARNING,
        "static final CountDownLatch C = new CountDownLatch(1);",
        "need(); C.countDown();",
        "synchronized (L) { C.await(Long.MAX_VALUE, TimeUnit.SECONDS); }");
    add(
        "a poll that is repeated",
        CYCLE_WARNING,
        "static final BlockingQueue<String> Q = new LinkedBlockingQueue<>();",
        "need(); Q.add(\"\");",
        "String s; synchronized (L) { while ((s = Q.poll(1, TimeUnit.SECONDS)) == null) {} }");
  }
}

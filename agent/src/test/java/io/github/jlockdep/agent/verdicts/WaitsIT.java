package io.github.jlockdep.agent.verdicts;

import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_WARNING;
import static io.github.jlockdep.agent.verdicts.Batch.QUIET;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each rule about waits that are not locks, with a twin that the rule must not excuse. */
class WaitsIT {
  private static final String LOCK =
      "static final Object L = new Object();\nstatic void need() { synchronized (L) {} }\n";
  private static final String POOL =
      """
      static final ThreadFactory DAEMONS = task -> { Thread t = new Thread(task); t.setDaemon(true); return t; };
      static final ExecutorService POOL = Executors.newFixedThreadPool(1, DAEMONS);
      """;

  /** The interrupt makes an untimed wait return at once, so that the case ends. */
  private static final String BRIEFLY =
      "Thread.currentThread().interrupt(); try { %s } catch (InterruptedException expected) {}";

  private final Batch batch = new Batch();

  @TestFactory
  Stream<DynamicNode> verdicts(@TempDir Path folder) throws Exception {
    addFutures();
    addLatches();
    addPools();
    addSignals();
    addInitializers();
    return batch.run(folder);
  }

  private void addFutures() {
    Map.of(
            "submit", "POOL.submit(task)",
            "runAsync", "CompletableFuture.runAsync(task, POOL)",
            "a later stage", "CompletableFuture.runAsync(task, POOL).thenApply(x -> x)",
            "fork-join", "new ForkJoinPool(1).submit(task)",
            "scheduled",
                "Executors.newScheduledThreadPool(1, DAEMONS).schedule(task, 0, TimeUnit.SECONDS)")
        .forEach(
            (name, start) -> {
              String members =
                  LOCK
                      + POOL
                      + "static Future<?> start(boolean locks) { Runnable task = () -> { if (locks) need(); }; return "
                      + start
                      + "; }";
              String first = "start(true).get();";
              batch.add(
                  name, CYCLE_WARNING, members, first, "synchronized (L) { start(false).get(); }");
              batch.add(
                  name + ", timed",
                  QUIET,
                  members,
                  first,
                  "synchronized (L) { start(false).get(1, TimeUnit.MINUTES); }");
              batch.add(
                  name + ", seen done",
                  QUIET,
                  members,
                  "Future<?> f = start(true); while (!f.isDone()) Thread.yield(); synchronized (L) { f.get(); }");
              batch.add(
                  name + ", got before",
                  QUIET,
                  members,
                  "Future<?> f = start(true); f.get(); synchronized (L) { f.get(); }");
            });
    batch.add(
        "another task of the pool",
        QUIET,
        LOCK + POOL,
        "POOL.submit(() -> need()).get();",
        "synchronized (L) { POOL.submit(() -> {}).get(); }");
    batch.add(
        "a callback after the result",
        QUIET,
        LOCK
            + "static final FutureTask<Void> F = new FutureTask<>(() -> null) { protected void done() { need(); } };",
        "F.run();",
        "synchronized (L) { F.get(); }");
    batch.add(
        "a task that waits for a task",
        CYCLE_WARNING,
        LOCK
            + "static final FutureTask<Void> INNER = new FutureTask<>(() -> need(), null);\n"
            + "static final FutureTask<Void> OUTER = new FutureTask<>(() -> INNER.get());",
        "INNER.run();",
        "OUTER.run();",
        "synchronized (L) { OUTER.get(); }");
    String readers =
        "static final ReadWriteLock RW = new ReentrantReadWriteLock();\n"
            + "static final FutureTask<Void> F = new FutureTask<>(() -> { RW.readLock().lock(); RW.readLock().unlock(); }, null);";
    batch.add(
        "reader waits for reader",
        QUIET,
        readers,
        "F.run();",
        "RW.readLock().lock(); F.get(); RW.readLock().unlock();");
    batch.add(
        "writer waits for reader",
        CYCLE_WARNING,
        readers,
        "F.run();",
        "RW.writeLock().lock(); F.get(); RW.writeLock().unlock();");
    String owners =
        """
        static class Owner { final Object lock = new Object(); int uses;
          final Thread worker = new Thread(() -> { synchronized (lock) {} }); }
        static final List<Owner> OWNERS = List.of(new Owner(), new Owner());
        """;
    String runFirst = "OWNERS.get(0).worker.start(); OWNERS.get(0).worker.join();";
    batch.add(
        "join under its own lock",
        CYCLE_WARNING,
        owners,
        runFirst,
        "synchronized (OWNERS.get(0).lock) { OWNERS.get(0).worker.join(); }");
    batch.add(
        "join under another object's lock",
        QUIET,
        owners,
        runFirst,
        "synchronized (OWNERS.get(1).lock) { OWNERS.get(0).worker.join(); }");
    batch.add(
        "join gives up the thread's monitor",
        QUIET,
        "static class Worker extends Thread { public void run() { synchronized (this) {} } }\nstatic final Worker W = new Worker();",
        "W.start(); W.join();",
        "synchronized (W) { W.join(); }");
  }

  private void addLatches() {
    String latch = LOCK + POOL + "static volatile CountDownLatch latch;\n";
    String make = "latch = new CountDownLatch(1);";
    String await = "synchronized (L) { latch.await(); }";
    batch.add("latch", CYCLE_WARNING, latch, make + "need(); latch.countDown();", await);
    batch.add(
        "lock before the latch exists",
        QUIET,
        latch,
        "need();" + make + "latch.countDown();",
        await);
    batch.add("lock after the count", QUIET, latch, make + "latch.countDown(); need();", await);
    batch.add(
        "lock in the worker's earlier task",
        QUIET,
        latch,
        make + "POOL.execute(() -> need()); POOL.submit(() -> latch.countDown()).get();",
        await);
    batch.add(
        "lock in the same task",
        CYCLE_WARNING,
        latch,
        make + "POOL.submit(() -> { need(); latch.countDown(); }).get();",
        await);
  }

  private void addPools() {
    String nested =
        "static void nest(ExecutorService outer, ExecutorService inner) throws Exception {\n"
            + "outer.submit(() -> inner.submit(() -> 1).get()).get(); }\n";
    String two =
        POOL + nested + "static final ExecutorService A = Executors.%1$s, B = Executors.%1$s;";
    String fixed = two.formatted("newFixedThreadPool(2, DAEMONS)");
    batch.add("own bounded pool", CYCLE_WARNING, fixed, "nest(A, A);");
    batch.add(
        "own pool without a queue",
        QUIET,
        two.formatted("newCachedThreadPool(DAEMONS)"),
        "nest(A, A);");
    batch.add("two pools, one way", QUIET, fixed, "nest(A, B); nest(A, B);");
    batch.add("two pools, both ways", CYCLE_WARNING, fixed, "nest(A, B); nest(B, A);");
  }

  private void addSignals() {
    Map.of(
            "monitor",
            "static final Object M = new Object();\n"
                + "static void take() { synchronized (M) { "
                + BRIEFLY.formatted("M.wait();")
                + " } }\n"
                + "static void put() { synchronized (M) { M.notifyAll(); } }\n"
                + "static void putToo() { synchronized (M) { M.notify(); } }\n",
            "condition",
            "static final Lock M = new ReentrantLock();\nstatic final Condition C = M.newCondition();\n"
                + "static void take() { M.lock(); "
                + BRIEFLY.formatted("C.await();")
                + " M.unlock(); }\n"
                + "static void put() { M.lock(); C.signalAll(); M.unlock(); }\n"
                + "static void putToo() { M.lock(); C.signal(); M.unlock(); }\n")
        .forEach(
            (name, box) -> {
              String members = LOCK + box;
              String take = "synchronized (L) { take(); }";
              String put = "synchronized (L) { put(); }";
              batch.add(name + ": lockout", CYCLE_WARNING, members, take, put);
              batch.add(name + ": lockout, giver first", CYCLE_WARNING, members, put, take);
              batch.add(name + ": the giver skips the lock", QUIET, members, take, "put();");
              batch.add(
                  name + ": another giver skips it",
                  QUIET,
                  members,
                  "putToo(); putToo();",
                  put,
                  take);
              batch.add(name + ": peers sometimes skip it", QUIET, members, "put();", put, take);
            });
  }

  private void addInitializers() {
    String table =
        LOCK + "static class Table { static int size; static { need(); } static void use() {} }\n";
    String locked = "synchronized (L) { Table.size++; }";
    batch.add("static field under the lock", CYCLE_WARNING, table, "Table.use();", locked);
    batch.add(
        "instance under the lock",
        CYCLE_WARNING,
        table,
        "Table.use();",
        "synchronized (L) { new Table(); }");
    batch.add("used before, outside the lock", QUIET, table, "Table.use();" + locked);
    batch.add(
        "used before by the starting thread",
        QUIET,
        table,
        "Table.use(); thread(() -> {" + locked + "});");
    batch.add(
        "used by a callee",
        CYCLE_WARNING,
        LOCK
            + "static class Table { static { synchronized (L) {} } static void use() {} }\nstatic void helper() { Table.use(); }",
        "Table.use();",
        "synchronized (L) { helper(); }");
    batch.add("re-entry in the initializer", CYCLE_WARNING, table, locked);
    batch.add(
        "re-entry in a private holder",
        QUIET,
        table.replace("static class", "private static class"),
        locked);
    String shapes =
        "static class Shape { static final Shape UNIT = make(); static Shape make() { return new Circle(); } }\n"
            + "static class Circle extends Shape {}\n";
    batch.add(
        "subclass that others make",
        CYCLE_WARNING,
        shapes + "static Object circle() { return new Circle(); }",
        "Shape.UNIT.hashCode();");
    batch.add("subclass that only its superclass makes", QUIET, shapes, "Shape.UNIT.hashCode();");
    batch.add(
        "enum with bodies",
        QUIET,
        LOCK + "enum Step { ONE {}, TWO {}; static { need(); } }",
        "Step.values();");
  }

  /** Waits for a latch under a lock that the other side needs. */
  static class Latched {
    static final Object LOCK = new Object();
    static final CountDownLatch READY = new CountDownLatch(1);

    public static void main(String[] arguments) throws Exception {
      Thread poller = new Thread(Latched::poll, "poller");
      synchronized (LOCK) {
        poller.start();
        if (arguments.length > 0) {
          poller.join();
        }
      }
      while (READY.getCount() > 0) {
        Thread.yield();
      }
      synchronized (LOCK) {
        READY.await();
      }
    }

    static void poll() {
      synchronized (LOCK) {
        READY.countDown();
      }
    }
  }

  @OnEachJdk
  void reportsAHangInAJoinWhileItHangs(Jdk jdk, @TempDir Path folder) throws Exception {
    try (Outcome outcome = new Fork(jdk, folder).start(Latched.class, "join")) {
      outcome.awaitUntil(it -> it.stderr().contains("suppress id:"));

      assertThat(outcome.stderr())
          .contains("waits for the end of thread poller", "Latched.poll(", "Latched.main(");
    }
  }

  @OnEachJdk
  void weavesNoWaitHookWhenWaitsAreOff(Jdk jdk, @TempDir Path folder) throws Exception {
    assertThat(waitHooksLinked(jdk, folder, "waits=true", 1)).isNotEmpty();
    assertThat(waitHooksLinked(jdk, folder, "waits=false", 0)).isEmpty();
  }

  /** The JVM logs each class that resolves a reference to the hooks of waits. */
  private static List<String> waitHooksLinked(Jdk jdk, Path folder, String options, int findings)
      throws Exception {
    Outcome outcome =
        new Fork(jdk, folder)
            .options(options)
            .flags("-Xlog:class+resolve=debug")
            .run(Latched.class)
            .endedWell();
    assertThat(outcome.loud()).hasSize(findings);
    return outcome
        .stdout()
        .lines()
        .filter(line -> line.matches(".*] \\S+ java.lang.JLockdepWaits .*"))
        .filter(line -> !line.contains("agent.internal") && !line.contains("defineClass"))
        .toList();
  }
}

package io.github.jlockdep.agent.verdicts;

import static io.github.jlockdep.agent.verdicts.Batch.QUIET;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Pools of connections and of workers that the JDK does not implement, each with a safe twin. */
class PoolsIT {
  private static final String SECOND_BORROW = "recursive-locking warning";
  private static final String LEAK = "lock-held-at-exit warning";
  private static final String SOURCE =
      """
      abstract static class Source implements javax.sql.DataSource {
        static java.sql.Connection open() {
          return (java.sql.Connection) java.lang.reflect.Proxy.newProxyInstance(Source.class.getClassLoader(),
              new Class<?>[] {java.sql.Connection.class}, (proxy, method, arguments) -> null);
        }
        public java.sql.Connection getConnection(String user, String password) throws java.sql.SQLException { return getConnection(); }
        public java.io.PrintWriter getLogWriter() { return null; }
        public void setLogWriter(java.io.PrintWriter out) {}
        public void setLoginTimeout(int seconds) {}
        public int getLoginTimeout() { return 0; }
        public java.util.logging.Logger getParentLogger() { return null; }
        public <T> T unwrap(Class<T> type) { return null; }
        public boolean isWrapperFor(Class<?> type) { return false; }
      }
      static class Plain extends Source { public java.sql.Connection getConnection() { return open(); } }
      static class Sized extends Plain { int maxPoolSize; Sized(int size) { maxPoolSize = size; } }
      static class Waiting extends Source {
        boolean empty;
        public synchronized java.sql.Connection getConnection() throws java.sql.SQLException {
          try { while (empty) wait(); } catch (InterruptedException stop) { throw new java.sql.SQLException(stop); }
          return open();
        }
      }
      static class Router extends Source {
        final Source[] targets; int next;
        Router(Source... targets) { this.targets = targets; }
        public void setMaxPoolSize(int size) {}
        public java.sql.Connection getConnection() throws java.sql.SQLException { return targets[next++ % targets.length].getConnection(); }
      }
      static void nest(Source outer, Source inner) throws Exception {
        try (var first = outer.getConnection(); var second = inner.getConnection("", "")) {}
      }
      static void nest(Source source) throws Exception { nest(source, source); }
      """;

  private final Batch batch = new Batch();

  @TestFactory
  Stream<DynamicNode> verdicts(@TempDir Path folder) throws Exception {
    addConnections();
    addWorkers();
    return batch.run(folder);
  }

  private void addConnections() {
    batch.add(
        "a pool with a size",
        loud -> {
          assertThat(loud).extracting(Batch::verdictOf).containsExactly(SECOND_BORROW);
          assertThat(loud.toString())
              .contains(
                  "$Sized", "if 4 threads", "first connection was borrowed", "second connection");
        },
        SOURCE,
        "nest(new Sized(4));");
    batch.add("a pool that can wait", SECOND_BORROW, SOURCE, "nest(new Waiting());");
    batch.add(
        "one pool behind a delegate", SECOND_BORROW, SOURCE, "nest(new Router(new Sized(4)));");
    batch.add(
        "two pools behind a delegate",
        QUIET,
        SOURCE,
        "nest(new Router(new Sized(4), new Sized(4)));");
    batch.add("two pools", QUIET, SOURCE, "nest(new Sized(4), new Sized(4));");
    batch.add("no pool", QUIET, SOURCE, "nest(new Plain());");
    batch.add("no limit", QUIET, SOURCE, "nest(new Sized(-1));");
    batch.add("under a gate", QUIET, SOURCE, "synchronized (Sized.class) { nest(new Sized(4)); }");
    batch.add(
        "one after another",
        QUIET,
        SOURCE,
        "Source pool = new Sized(4); pool.getConnection().close(); pool.getConnection().close();");
    batch.add(
        "handed to another thread",
        QUIET,
        SOURCE,
        "Source pool = new Sized(4); var first = pool.getConnection(); thread(first::close); pool.getConnection().close();");
    batch.add(
        "the same connection again",
        QUIET,
        SOURCE
            + "static class Bound extends Sized { final java.sql.Connection only = open(); Bound() { super(4); } public java.sql.Connection getConnection() { return only; } }",
        "nest(new Bound());");
  }

  private void addWorkers() {
    Map.of(
            "wait", "synchronized (IDLE) { IDLE.wait(1); }",
            "queue", "new LinkedBlockingQueue<>().poll(1, TimeUnit.MILLISECONDS);",
            "park", "LockSupport.parkNanos(1);")
        .forEach(
            (name, rest) -> {
              // The lock is released at last, so that the thread's end finds nothing.
              String worker =
                  """
                  static final Object IDLE = new Object();
                  static final ReentrantLock L = new ReentrantLock();
                  static void rest() { try { %s } catch (Exception stop) { throw new AssertionError(stop); } }
                  static void begin() { L.lock(); }
                  static void work(Runnable... tasks) {
                    for (Runnable task : tasks) {
                      if (task == null) rest();
                      else try { task.run(); } catch (IllegalStateException failed) {}
                    }
                    if (L.isLocked()) L.unlock();
                  }
                  """
                      .formatted(rest);
              batch.add(
                  name + ": a task keeps the lock", LEAK, worker, "work(() -> begin(), null);");
              batch.add(
                  name + ": a task throws",
                  LEAK,
                  worker,
                  "work(() -> { L.lock(); throw new IllegalStateException(); }, null);");
              batch.add(
                  name + ": the next task unlocks",
                  QUIET,
                  worker,
                  "work(() -> begin(), L::unlock, null);");
              batch.add(
                  name + ": a task waits",
                  QUIET,
                  worker,
                  "work(() -> { begin(); rest(); L.unlock(); }, null);");
              batch.add(
                  name + ": the loop's own lock", QUIET, worker, "begin(); work(() -> {}, null);");
            });
  }
}

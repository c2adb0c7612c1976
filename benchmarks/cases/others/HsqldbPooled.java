// expect: none
// deps: org.hsqldb:hsqldb:2.7.4 org.apache.commons:commons-dbcp2:2.14.0
// tags: locks

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.commons.dbcp2.BasicDataSource;

/** Transactions on an HSQLDB file database, through a DBCP pool that is short of connections. */
public class HsqldbPooled {
  static final int THREADS = 4;
  static final int WARM_UP = 200;
  static final int MEASURED = 1_200;

  public static void main(String[] args) throws Exception {
    BasicDataSource pool = new BasicDataSource();
    Path file = Files.createTempDirectory("hsqldb").resolve("shop");
    pool.setUrl("jdbc:hsqldb:file:" + file + ";hsqldb.tx=mvcc");
    pool.setUsername("SA");
    pool.setMaxTotal(THREADS - 1);
    pool.setPoolPreparedStatements(true);
    pool.setTestWhileIdle(true);
    pool.setDurationBetweenEvictionRuns(Duration.ofMillis(50));
    execute(pool, "CREATE CACHED TABLE orders (id INT PRIMARY KEY, owner INT, amount INT)");
    execute(pool, "CREATE INDEX by_owner ON orders (owner)");
    long checksum = inParallel(worker -> work(pool, worker, WARM_UP));

    long began = System.nanoTime();
    checksum += inParallel(worker -> work(pool, THREADS + worker, MEASURED));
    long steady = System.nanoTime() - began;

    execute(pool, "CHECKPOINT");
    execute(pool, "SHUTDOWN");
    pool.close();
    System.out.println("checksum " + checksum);
    System.out.println("steady_ms " + steady / 1_000_000);
  }

  static long work(BasicDataSource pool, int worker, int orders) throws Exception {
    long sum = 0;
    for (int i = 0; i < orders; i++) {
      int id = worker * 100_000 + i;
      try (Connection connection = pool.getConnection();
          PreparedStatement insert =
              connection.prepareStatement("INSERT INTO orders VALUES (?, ?, 1)");
          PreparedStatement update =
              connection.prepareStatement("UPDATE orders SET amount = amount + 2 WHERE id = ?");
          PreparedStatement total =
              connection.prepareStatement("SELECT SUM(amount) FROM orders WHERE owner = ?")) {
        connection.setAutoCommit(false);
        insert.setInt(1, id);
        insert.setInt(2, id / 10);
        insert.executeUpdate();
        update.setInt(1, id);
        update.executeUpdate();
        total.setInt(1, id / 10);
        try (ResultSet row = total.executeQuery()) {
          row.next();
          sum += row.getLong(1);
        }
        if (i % 7 == 0) {
          connection.rollback();
        } else {
          connection.commit();
        }
      }
    }
    return sum;
  }

  static void execute(BasicDataSource pool, String sql) throws Exception {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  interface Task {
    long run(int thread) throws Exception;
  }

  /** Runs the task once on each thread. The results are added up, so their order is free. */
  static long inParallel(Task task) throws Exception {
    List<Callable<Long>> calls = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int thread = i;
      calls.add(() -> task.run(thread));
    }
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      long sum = 0;
      for (Future<Long> result : threads.invokeAll(calls)) {
        sum += result.get();
      }
      return sum;
    } finally {
      threads.shutdown();
    }
  }
}

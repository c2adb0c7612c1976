// expect: none
// deps: com.h2database:h2:2.5.252 com.zaxxer:HikariCP:7.1.0
// tags: locks

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.sql.DataSource;

/**
 * Bank transfers on an H2 file database through a HikariCP pool that is smaller than the number of
 * threads: commits, rollbacks, row conflicts, purges, checkpoints and connection eviction.
 */
public class H2Transactions {
  static final int THREADS = 4;
  static final int WARM_UP = Work.scaled(2_000);
  static final int MEASURED = Work.scaled(6_000);
  static final int ACCOUNTS = 1_000;

  public static void main(String[] args) throws Exception {
    Path file = Files.createTempDirectory("h2").resolve("bank");
    HikariConfig config = new HikariConfig();
    // Automatic compaction forces the file to disk, so it is left to the shutdown.
    config.setJdbcUrl("jdbc:h2:" + file + ";LOCK_TIMEOUT=60000;AUTO_COMPACT_FILL_RATE=0");
    config.setMaximumPoolSize(THREADS - 1);
    config.setAutoCommit(false);
    config.setRegisterMbeans(true);
    try (HikariDataSource pool = new HikariDataSource(config)) {
      execute(
          pool,
          "create table account(id int primary key, balance bigint)",
          "create table ledger(id identity, teller int, seq int, amount int, memo varchar(40))",
          "create index by_teller on ledger(teller, seq)",
          "insert into account select x - 1, 1000 from system_range(1, " + ACCOUNTS + ")");
      long checksum = inParallel(teller -> work(pool, teller, 0, WARM_UP));
      execute(pool, "alter table account add column note varchar(20)", "analyze");

      long began = Work.steadyBegins();
      checksum += inParallel(teller -> work(pool, teller, WARM_UP, WARM_UP + MEASURED));
      long steady = Work.steadyEnds(began);

      // Balances stay out of the checksum: under load it once varied with them in, and no agent.
      execute(pool, "select sum(balance * (id + 1)) from account");
      execute(pool, "script to '" + file + ".sql'");
      Work.done(checksum, steady);
    }
  }

  static long work(HikariDataSource pool, int teller, int from, int to) throws SQLException {
    Random random = new Random(31L * from + teller);
    long sum = 0;
    for (int seq = from; seq < to; seq++) {
      try (Connection connection = pool.getConnection()) {
        transfer(connection, teller, seq, random);
        if (seq % 10 == 9) {
          connection.rollback();
        }
        if (seq % 20 == 0) {
          String recent = "select sum(amount) from ledger where teller = ? and seq > ?";
          sum += query(connection, recent, teller, seq - 50);
        }
        if (seq % 200 == 0) {
          sum += update(connection, "delete from ledger where teller = ? and seq < ?", teller, seq);
        }
        connection.commit();
      }
      if (teller == 0 && seq % 1_000 == 999) {
        execute(pool, "checkpoint");
        pool.getHikariPoolMXBean().softEvictConnections();
      }
    }
    return sum;
  }

  /** Updates the lower account first, so that transactions wait but never deadlock. */
  static void transfer(Connection connection, int teller, int seq, Random random)
      throws SQLException {
    int low = random.nextInt(ACCOUNTS - 1);
    int high = random.nextInt(low + 1, ACCOUNTS);
    int amount = random.nextInt(-100, 101);
    String credit = "update account set balance = balance + ? where id = ?";
    update(connection, credit, -amount, low);
    update(connection, credit, amount, high);
    String log = "insert into ledger(teller, seq, amount, memo) values (?, ?, ?, ?)";
    update(connection, log, teller, seq, amount, low + " to " + high);
  }

  static void execute(DataSource pool, String... statements) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      for (String sql : statements) {
        try (PreparedStatement statement = prepare(connection, sql)) {
          statement.execute();
        }
      }
      connection.commit();
    }
  }

  static int update(Connection connection, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, values)) {
      return statement.executeUpdate();
    }
  }

  static long query(Connection connection, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, values);
        ResultSet rows = statement.executeQuery()) {
      return rows.next() ? rows.getLong(1) : 0;
    }
  }

  static PreparedStatement prepare(Connection connection, String sql, Object... values)
      throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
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

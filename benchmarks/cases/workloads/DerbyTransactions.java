// expect: none
// deps: org.apache.derby:derby:10.16.1.1
// tags: locks

import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Bank transfers on an in-memory Derby database: row locks, savepoints, rollbacks, generated keys,
 * purges, checkpoints, table compression and engine shutdown.
 */
public class DerbyTransactions {
  static final int THREADS = 3;
  static final int WARM_UP = Work.scaled(1_500);
  static final int MEASURED = Work.scaled(6_000);
  static final int ACCOUNTS = 1_000;
  static final String URL = "jdbc:derby:memory:bank";

  public static void main(String[] args) throws Exception {
    System.setProperty("derby.system.home", Files.createTempDirectory("derby").toString());
    long checksum;
    long steady;
    try (Connection admin = DriverManager.getConnection(URL + ";create=true")) {
      createTables(admin);
      checksum = inParallel(teller -> work(teller, 0, WARM_UP));
      update(admin, "call syscs_util.syscs_compress_table('APP', 'LEDGER0', 1)");
      update(admin, "call syscs_util.syscs_update_statistics('APP', 'ACCOUNT', null)");

      long began = Work.steadyBegins();
      checksum += inParallel(teller -> work(teller, WARM_UP, WARM_UP + MEASURED));
      steady = Work.steadyEnds(began);

      checksum += query(admin, "select sum(balance * (id + 1)) from account");
    }
    shutDown(URL + ";drop=true", "08006");
    shutDown("jdbc:derby:;shutdown=true", "XJ015");
    Work.done(checksum, steady);
  }

  /** Each teller has its own ledger: a scan of a shared one could deadlock with the inserts. */
  static void createTables(Connection admin) throws SQLException {
    update(admin, "create table account(id int primary key, balance bigint)");
    for (int id = 0; id < ACCOUNTS; id++) {
      update(admin, "insert into account values (?, 1000)", id);
    }
    String columns = "(id bigint generated always as identity, seq int primary key, amount int)";
    for (int teller = 0; teller < THREADS; teller++) {
      update(admin, "create table ledger" + teller + columns);
    }
  }

  static long work(int teller, int from, int to) throws SQLException {
    Random random = new Random(31L * from + teller);
    String ledger = "ledger" + teller;
    long sum = 0;
    try (Connection connection = DriverManager.getConnection(URL)) {
      connection.setAutoCommit(false);
      for (int seq = from; seq < to; seq++) {
        int amount = transfer(connection, random);
        Savepoint beforeEntry = seq % 7 == 0 ? connection.setSavepoint() : null;
        update(connection, "insert into " + ledger + "(seq, amount) values (?, ?)", seq, amount);
        if (beforeEntry != null) {
          connection.rollback(beforeEntry);
        }
        if (seq % 10 == 9) {
          connection.rollback();
        } else {
          connection.commit();
        }
        if (seq % 20 == 0) {
          String recent = "select sum(amount) from " + ledger + " where seq > ?";
          sum += query(connection, recent, seq - 50);
        }
        if (seq % 200 == 0) {
          sum += update(connection, "delete from " + ledger + " where seq < ?", seq);
        }
        if (teller == 0 && seq % 1_000 == 999) {
          update(connection, "call syscs_util.syscs_checkpoint_database()");
        }
      }
      connection.commit();
    }
    return sum;
  }

  /** Updates the lower account first, so that transactions wait but never deadlock. */
  static int transfer(Connection connection, Random random) throws SQLException {
    int low = random.nextInt(ACCOUNTS - 1);
    int high = random.nextInt(low + 1, ACCOUNTS);
    int amount = random.nextInt(-100, 101);
    String credit = "update account set balance = balance + ? where id = ?";
    update(connection, credit, -amount, low);
    update(connection, credit, amount, high);
    return amount;
  }

  /** Derby reports a clean shutdown by throwing. */
  static void shutDown(String url, String cleanState) throws SQLException {
    try {
      DriverManager.getConnection(url).close();
    } catch (SQLException outcome) {
      if (!cleanState.equals(outcome.getSQLState())) {
        throw outcome;
      }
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

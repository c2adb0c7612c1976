// expect: lock-held-at-exit
// mentions: BasicResourcePool forceKillAcquires
// tags: resources
// deps: com.mchange:c3p0:0.11.0
// fixed: com.mchange:c3p0:0.11.1
// prove: hang
// source: https://github.com/swaldman/c3p0/issues/189

import com.mchange.v2.c3p0.ComboPooledDataSource;

/**
 * When the database stays out of reach, a helper thread of the pool ends its task with the pool's
 * lock still held, and goes idle. Whoever uses the pool next waits for good.
 */
public class C3p0LockedTwiceNeverUnlocked {
  public static void main(String[] args) throws Exception {
    ComboPooledDataSource pool = new ComboPooledDataSource();
    pool.setJdbcUrl("jdbc:absent:shop");
    pool.setMinPoolSize(1);
    pool.setInitialPoolSize(1);
    pool.setAcquireRetryAttempts(2);
    pool.setAcquireRetryDelay(500);
    pool.getNumConnections(); // Starts the pool.
    Thread.sleep(2_000);

    if (Scenario.proving(args)) {
      Scenario.run(args, pool::getNumConnections);
    }
  }
}

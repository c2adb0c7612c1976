// expect: circular-dependency
// mentions: PoolableConnection GenericObjectPool evict
// tags: locks
// deps: commons-dbcp:commons-dbcp:1.2.2 commons-pool:commons-pool:1.4 com.h2database:h2:2.5.252
// fixed: commons-dbcp:commons-dbcp:1.4 commons-pool:commons-pool:1.6 com.h2database:h2:2.5.252
// prove: hang
// source:
// https://github.com/apache/commons-dbcp/blob/0014613bb6d3cfe4022a614b0cb0011206a17e8d/src/changes/changes.xml

import javax.sql.DataSource;
import org.apache.commons.dbcp.ConnectionFactory;
import org.apache.commons.dbcp.DriverManagerConnectionFactory;
import org.apache.commons.dbcp.PoolableConnectionFactory;
import org.apache.commons.dbcp.PoolingDataSource;
import org.apache.commons.pool.impl.GenericObjectPool;

/**
 * DBCP-270. close holds the connection's monitor while it goes back into the pool. The evictor
 * holds the pool's monitor while it validates, and a new statement locks its connection.
 */
public class DbcpCloseDuringEviction {
  public static void main(String[] args) throws Exception {
    GenericObjectPool pool = new GenericObjectPool();
    pool.setTestWhileIdle(true);
    ConnectionFactory database = new DriverManagerConnectionFactory("jdbc:h2:mem:shop", "sa", "");
    new PoolableConnectionFactory(database, pool, null, "SELECT 1", false, true);
    DataSource source = new PoolingDataSource(pool);

    Scenario.race(args, () -> source.getConnection().close(), pool::evict);
  }
}

// expect: circular-dependency|recursive-locking
// mentions: HikariPool getConnection placeOrder
// tags: resources
// deps: org.springframework:spring-jdbc:6.1.14 com.zaxxer:HikariCP:5.1.0 com.h2database:h2:2.2.224
// prove: hang
// source: https://github.com/spring-projects/spring-framework/issues/26250

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * A transaction keeps its connection while an independent one inside it borrows a second. With as
 * many callers as connections, each waits for one that another holds.
 */
public class SpringNewTransactionInsideAnother {
  static void placeOrder(PlatformTransactionManager manager) {
    TransactionTemplate audit = new TransactionTemplate(manager);
    audit.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
    new TransactionTemplate(manager)
        .executeWithoutResult(
            order -> {
              Scenario.meet();
              audit.executeWithoutResult(entry -> {});
            });
  }

  public static void main(String[] args) throws Exception {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:shop");
      pool.setMaximumPoolSize(2);
      pool.setConnectionTimeout(0); // No limit. By default the callers fail after 30 s.
      pool.getConnection().close();
      PlatformTransactionManager manager = new DataSourceTransactionManager(pool);

      Scenario.run(args, () -> placeOrder(manager), () -> placeOrder(manager));
    }
  }
}

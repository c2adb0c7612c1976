// expect: circular-dependency
// mentions: getNativeEntityManagerFactory getApplicationListeners
// tags: waits
// deps: org.springframework:spring-orm:5.2.9.RELEASE
// deps: org.springframework:spring-context:5.2.9.RELEASE
// deps: javax.persistence:javax.persistence-api:2.2
// fixed: org.springframework:spring-orm:5.2.10.RELEASE
// fixed: org.springframework:spring-context:5.2.10.RELEASE
// fixed: javax.persistence:javax.persistence-api:2.2
// prove: hang
// source: https://github.com/spring-projects/spring-framework/issues/25799

import java.lang.reflect.Proxy;
import java.util.concurrent.locks.LockSupport;
import javax.persistence.EntityManagerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.orm.jpa.AbstractEntityManagerFactoryBean;

/**
 * A bean that is being created holds the singleton lock and waits for the future of the background
 * JPA start. That task publishes an event, and finding its listeners takes the singleton lock.
 */
public class SpringBackgroundJpaEvent {
  record SchemaCreated() {}

  record Repository(EntityManagerFactory entities) {}

  static class Persistence extends AbstractEntityManagerFactoryBean {
    final ApplicationEventPublisher events;

    Persistence(ApplicationEventPublisher events) {
      this.events = events;
    }

    @Override
    protected EntityManagerFactory createNativeEntityManagerFactory() {
      LockSupport.parkNanos(500_000_000); // A real provider takes a while to start.
      events.publishEvent(new SchemaCreated());
      Class<?>[] types = {EntityManagerFactory.class};
      return (EntityManagerFactory)
          Proxy.newProxyInstance(getClass().getClassLoader(), types, (self, method, with) -> null);
    }
  }

  public static void main(String[] args) throws Exception {
    GenericApplicationContext context = new GenericApplicationContext();
    Persistence persistence = new Persistence(context);
    persistence.setBootstrapExecutor(new SimpleAsyncTaskExecutor());
    context.registerBean(
        Repository.class,
        () -> new Repository(persistence.getNativeEntityManagerFactory()),
        definition -> definition.setLazyInit(true));
    context.refresh();
    persistence.afterPropertiesSet();

    Scenario.run(
        args, persistence::getNativeEntityManagerFactory, () -> context.getBean(Repository.class));
  }
}

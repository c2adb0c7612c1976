// expect: circular-dependency
// mentions: Order performCleanUp removeNode
// tags: resources
// deps: com.github.ben-manes.caffeine:caffeine:2.5.6
// prove: hang
// source: https://github.com/ben-manes/caffeine/issues/203

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.concurrent.locks.LockSupport;

/**
 * The eviction lock is the library's own synchronizer. An order uses the cache under its monitor,
 * and the cache asks a key for its hash, which takes that monitor, under the eviction lock.
 */
public class CaffeineOwnEvictionLock {
  static final Cache<Order, String> quotes = Caffeine.newBuilder().maximumSize(100).build();

  static class Order {
    private int number = 7;

    synchronized void reprice() {
      Scenario.meet();
      LockSupport.parkNanos(200_000_000); // Time for the other thread to begin clearing.
      quotes.cleanUp();
    }

    @Override
    public boolean equals(Object other) {
      return this == other;
    }

    @Override
    public synchronized int hashCode() {
      return number;
    }
  }

  public static void main(String[] args) throws Exception {
    Order order = new Order();
    quotes.put(order, "12.50");
    Scenario.run(
        args,
        order::reprice,
        () -> {
          Scenario.meet();
          quotes.invalidateAll();
        });
  }
}

// expect: circular-dependency
// mentions: afterWrite evictEntry
// tags: resources
// deps: com.github.ben-manes.caffeine:caffeine:3.1.0
// jvm: -XX:ActiveProcessorCount=2
// prove: hang
// source: https://github.com/ben-manes/caffeine/issues/712

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * A loader that fills the write buffer needs the eviction lock under its map bin; eviction needs
 * that bin under the lock. The loader first tries for 30 s, and then waits without a limit.
 */
public class CaffeineNestedLoad {
  static final int PAGE = 0;
  static final int PAGE_IN_SAME_BIN = 1 << 14;

  static final AtomicLong clock = new AtomicLong();
  static final Cache<Integer, String> cache =
      Caffeine.newBuilder()
          .initialCapacity(4_096)
          .expireAfterWrite(Duration.ofMinutes(1))
          .ticker(clock::get)
          .executor(task -> {}) // Stands for a pool that is too busy to clean up.
          .build();

  static String assemble(int page) {
    Scenario.meet();
    LockSupport.parkNanos(200_000_000); // Time for the other thread to begin evicting.
    for (int part = 1; part <= 300; part++) {
      cache.get(part, key -> "part " + key);
    }
    return "page " + page;
  }

  public static void main(String[] args) throws Exception {
    cache.put(PAGE, "old page");
    Scenario.run(
        args,
        () -> cache.get(PAGE_IN_SAME_BIN, CaffeineNestedLoad::assemble),
        () -> {
          Scenario.meet();
          clock.addAndGet(Duration.ofMinutes(2).toNanos());
          cache.cleanUp();
        });
  }
}

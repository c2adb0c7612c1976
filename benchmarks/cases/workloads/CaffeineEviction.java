// expect: none
// deps: com.github.ben-manes.caffeine:caffeine:3.3.1
// tags: locks

import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.github.benmanes.caffeine.cache.RemovalCause;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/**
 * Three Caffeine caches too small for their keys: loads, computes, refreshes, expiry, eviction,
 * listeners and resizing. Their clock moves with the work done, not with the time it takes.
 */
public class CaffeineEviction {
  static final int THREADS = 3;
  static final int WARM_UP = Work.scaled(600_000);
  static final int MEASURED = Work.scaled(1_000_000);
  static final int KEYS = 20_000;

  final ExecutorService maintenance = Executors.newSingleThreadExecutor();
  final AtomicLong clock = new AtomicLong();
  final LongAdder evictedSales = new LongAdder();
  final LongAdder removals = new LongAdder();

  final LoadingCache<Integer, String> names =
      Caffeine.newBuilder()
          .maximumSize(KEYS / 4)
          .refreshAfterWrite(Duration.ofSeconds(400))
          .expireAfterWrite(Duration.ofSeconds(800))
          .ticker(clock::get)
          .executor(Runnable::run)
          .removalListener((key, value, cause) -> removals.increment())
          .recordStats()
          .build(CaffeineEviction::name);

  /** Totals that leave the cache move to {@link #evictedSales}, so none is lost. */
  final Cache<Integer, Long> sales =
      Caffeine.newBuilder()
          .maximumWeight(KEYS / 2)
          .weigher((Integer key, Long total) -> 1 + key % 3)
          .expireAfterAccess(Duration.ofSeconds(60))
          .ticker(clock::get)
          .executor(maintenance)
          .evictionListener(
              (Integer key, Long total, RemovalCause cause) -> evictedSales.add(total))
          .build();

  final AsyncLoadingCache<Integer, String> labels =
      Caffeine.newBuilder()
          .maximumSize(KEYS / 20)
          .executor(maintenance)
          .removalListener((key, value, cause) -> removals.increment())
          .buildAsync(key -> names.get(key) + " label");

  public static void main(String[] args) throws Exception {
    CaffeineEviction shop = new CaffeineEviction();
    try {
      long checksum = inParallel(clerk -> shop.work(clerk, WARM_UP));

      long began = Work.steadyBegins();
      checksum += inParallel(clerk -> shop.work(THREADS + clerk, MEASURED));
      long steady = Work.steadyEnds(began);

      checksum += shop.close();
      Work.done(checksum, steady);
    } finally {
      shop.maintenance.shutdownNow();
    }
  }

  long work(int seed, int steps) {
    SplittableRandom random = new SplittableRandom(seed);
    long sum = 0;
    for (int i = 0; i < steps; i++) {
      int key = random.nextInt(1 + random.nextInt(1 + random.nextInt(KEYS)));
      int price = names.get(key).hashCode() & 0xff;
      sales.asMap().compute(key, (k, total) -> total == null ? price : total + price);
      if (i % 50 == 0) {
        names.invalidate(key);
      }
      if (i % 500 == 0) {
        sum += labels.get(key).join().hashCode();
        clock.addAndGet(TimeUnit.SECONDS.toNanos(1));
      }
      if (i % 100_000 == 0) {
        names.policy().eviction().orElseThrow().setMaximum(KEYS / random.nextInt(3, 6));
        sales.policy().eviction().orElseThrow().hottest(100);
      }
    }
    return sum;
  }

  /** Empties the caches and returns the total of all sales. */
  long close() throws InterruptedException {
    sales.policy().eviction().orElseThrow().setMaximum(0);
    sales.cleanUp();
    labels.synchronous().invalidateAll();
    names.invalidateAll();
    maintenance.shutdown();
    if (!maintenance.awaitTermination(1, TimeUnit.MINUTES)) {
      throw new IllegalStateException("maintenance did not end");
    }
    if (removals.sum() == 0 || names.stats().evictionCount() == 0) {
      throw new IllegalStateException("nothing was evicted");
    }
    return evictedSales.sum() + sales.asMap().values().stream().mapToLong(total -> total).sum();
  }

  static String name(int key) {
    return "item-" + Integer.toString(key * 7_919, 36);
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

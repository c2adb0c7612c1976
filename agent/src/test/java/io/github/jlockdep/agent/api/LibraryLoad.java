package io.github.jlockdep.agent.api;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.MapMaker;
import com.google.common.util.concurrent.AbstractIdleService;
import com.google.common.util.concurrent.AbstractScheduledService;
import com.google.common.util.concurrent.ExecutionList;
import com.google.common.util.concurrent.ListeningExecutorService;
import com.google.common.util.concurrent.Monitor;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.Service;
import com.google.common.util.concurrent.ServiceManager;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Drives the classes of Guava and Caffeine that have {@code @GuardedBy}, from several threads. */
final class LibraryLoad {
  private static final int THREADS = 4;
  private static final int KEYS = 600;

  private LibraryLoad() {}

  public static void main(String[] arguments) throws Exception {
    int rounds = Integer.parseInt(arguments[0]);
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      caffeine(pool, rounds);
      guavaCollections(pool, rounds);
      guavaConcurrency(pool, rounds / 20);
      services();
    } finally {
      pool.shutdown();
    }
  }

  private static void caffeine(ExecutorService pool, int rounds) throws Exception {
    var sized =
        Caffeine.newBuilder()
            .maximumSize(200)
            .expireAfterAccess(Duration.ofMillis(20))
            .expireAfterWrite(Duration.ofMillis(50))
            .refreshAfterWrite(Duration.ofMillis(5))
            .build((Integer key) -> "value " + key);
    var weighed =
        Caffeine.newBuilder()
            .maximumWeight(2_000)
            .weigher((Integer key, String value) -> value.length())
            .expireAfter(
                com.github.benmanes.caffeine.cache.Expiry.creating(
                    (Integer key, String value) -> Duration.ofMillis(key)))
            .weakValues()
            .build((Integer key) -> "value " + key);
    for (var cache : List.of(sized, weighed)) {
      inParallel(pool, rounds, key -> use(cache.asMap(), key, cache.get(key)));
      cache.policy().eviction().orElseThrow().setMaximum(50);
      cache.policy().eviction().orElseThrow().hottest(10);
      cache.cleanUp();
      cache.invalidateAll();
    }
  }

  private static void guavaCollections(ExecutorService pool, int rounds) throws Exception {
    var cache =
        CacheBuilder.newBuilder()
            .maximumSize(200)
            .expireAfterAccess(20, TimeUnit.MILLISECONDS)
            .expireAfterWrite(50, TimeUnit.MILLISECONDS)
            .refreshAfterWrite(5, TimeUnit.MILLISECONDS)
            .weakValues()
            .build(CacheLoader.from((Integer key) -> "value " + key));
    inParallel(pool, rounds, key -> use(cache.asMap(), key, cache.getUnchecked(key)));
    cache.invalidateAll();
    Map<Integer, String> weak = new MapMaker().weakKeys().weakValues().makeMap();
    Interner<String> interner = Interners.newWeakInterner();
    inParallel(pool, rounds, key -> use(weak, key, interner.intern("value " + key)));
    weak.clear();
  }

  private static void guavaConcurrency(ExecutorService pool, int rounds) throws Exception {
    Executor sequential = MoreExecutors.newSequentialExecutor(pool);
    ListeningExecutorService direct = MoreExecutors.newDirectExecutorService();
    ExecutionList listeners = new ExecutionList();
    Monitor monitor = new Monitor();
    AtomicInteger turn = new AtomicInteger();
    inParallel(
        pool,
        rounds,
        key -> {
          sequential.execute(turn::incrementAndGet);
          direct.execute(() -> listeners.add(turn::incrementAndGet, direct));
          if (monitor.enterWhenUninterruptibly(
              monitor.newGuard(() -> key % 50 != 0), 1, TimeUnit.MILLISECONDS)) {
            monitor.leave();
          }
        });
    listeners.execute();
    direct.shutdown();
  }

  private static void services() {
    Service idle =
        new AbstractIdleService() {
          @Override
          protected void startUp() {}

          @Override
          protected void shutDown() {}
        };
    Service scheduled =
        new AbstractScheduledService() {
          @Override
          protected void runOneIteration() {}

          @Override
          protected Scheduler scheduler() {
            return new CustomScheduler() {
              @Override
              protected Schedule getNextSchedule() {
                return new Schedule(1, TimeUnit.MILLISECONDS);
              }
            };
          }
        };
    ServiceManager manager = new ServiceManager(List.of(idle, scheduled));
    manager.addListener(new ServiceManager.Listener() {}, MoreExecutors.directExecutor());
    manager.startAsync().awaitHealthy();
    manager.startupTimes();
    manager.stopAsync().awaitStopped();
  }

  private static void use(Map<Integer, String> map, int key, String value) {
    switch (key % 8) {
      case 0 -> map.remove(key + 1);
      case 1 -> map.replace(key, value + "!");
      case 2 -> map.compute(key + 1, (same, old) -> old == null ? value : null);
      case 3 -> map.containsValue(value);
      default -> map.put(key + KEYS, value);
    }
  }

  private static void inParallel(ExecutorService pool, int rounds, Consumer<Integer> step)
      throws Exception {
    List<Callable<Object>> workers = new ArrayList<>();
    for (int seed = 0; seed < THREADS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      workers.add(Executors.callable(() -> random.ints(rounds, 0, KEYS).forEach(step::accept)));
    }
    List<Future<Object>> running = workers.stream().map(pool::submit).toList();
    System.gc(); // Weak entries are cleared, and drained, while the workers run.
    for (Future<Object> worker : running) {
      worker.get();
    }
  }
}

// expect: none
// deps: net.sf.ehcache:ehcache:2.10.9.2 com.google.guava:guava:33.8.0-jre
// tags: locks

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import net.sf.ehcache.Cache;
import net.sf.ehcache.CacheManager;
import net.sf.ehcache.Element;
import net.sf.ehcache.config.CacheConfiguration;
import net.sf.ehcache.config.Configuration;
import net.sf.ehcache.config.DiskStoreConfiguration;
import net.sf.ehcache.config.PersistenceConfiguration;

/** A Guava cache that loads from Ehcache's heap and disk tiers, both of which evict. */
public class EhcacheTiers {
  static final int THREADS = 4;
  static final int WARM_UP = 3_000;
  static final int MEASURED = 8_000;

  public static void main(String[] args) throws Exception {
    var disk = new DiskStoreConfiguration().path(Files.createTempDirectory("ehcache").toString());
    var swap = new PersistenceConfiguration().strategy("localTempSwap");
    var tiers = new CacheConfiguration("pages", 200).maxEntriesLocalDisk(3_000).persistence(swap);
    CacheManager manager = new CacheManager(new Configuration().diskStore(disk).cache(tiers));
    Cache pages = manager.getCache("pages");
    LoadingCache<Integer, String> front =
        CacheBuilder.newBuilder().maximumSize(100).build(CacheLoader.from(key -> load(pages, key)));
    long checksum = inParallel(worker -> work(front, pages, worker, WARM_UP));

    long began = System.nanoTime();
    checksum += inParallel(worker -> work(front, pages, THREADS + worker, MEASURED));
    long steady = System.nanoTime() - began;

    manager.shutdown();
    System.out.println("checksum " + checksum);
    System.out.println("steady_ms " + steady / 1_000_000);
  }

  static String load(Cache pages, int key) {
    Element page = pages.get(key);
    if (page == null) {
      page = new Element(key, ("page " + key).repeat(60));
      pages.putIfAbsent(page);
    }
    return (String) page.getObjectValue();
  }

  static long work(LoadingCache<Integer, String> front, Cache pages, int worker, int reads) {
    Random random = new Random(worker);
    long sum = 0;
    for (int i = 0; i < reads; i++) {
      int key = random.nextInt(1 + random.nextInt(8_000));
      sum += front.getUnchecked(key).length();
      if (i % 20 == 0) {
        pages.remove(key);
        front.invalidate(key);
      }
    }
    return sum;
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

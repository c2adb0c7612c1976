// expect: circular-dependency
// mentions: FutureGetUnderLock.CACHE
// tags: waits
// prove: hang

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A task is awaited under a lock that an earlier task from the same site was seen to need. */
public class FutureGetUnderLock {
  static final Object CACHE = new Object();
  static final ExecutorService POOL = Executors.newFixedThreadPool(2);

  static void refresh(boolean stale) throws Exception {
    Runnable task =
        () -> {
          if (stale) {
            synchronized (CACHE) {
            }
          }
        };
    POOL.submit(task).get();
  }

  public static void main(String[] args) throws Exception {
    refresh(true);
    Scenario.run(
        args,
        () -> {
          synchronized (CACHE) {
            refresh(Scenario.proving(args));
          }
        });
    POOL.shutdown();
  }
}

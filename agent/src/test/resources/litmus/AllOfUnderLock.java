// expect: circular-dependency
// mentions: AllOfUnderLock.PRICES
// tags: resources
// prove: hang
// hang: stalled

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Several futures are joined as one, under a lock that an earlier task from their site needed. */
public class AllOfUnderLock {
  static final Object PRICES = new Object();
  static final ExecutorService POOL = Executors.newFixedThreadPool(2);

  static CompletableFuture<Void> quote(boolean stale) {
    return CompletableFuture.runAsync(
        () -> {
          if (stale) {
            synchronized (PRICES) {
            }
          }
        },
        POOL);
  }

  public static void main(String[] args) throws Exception {
    quote(true).join();
    Scenario.run(
        args,
        () -> {
          synchronized (PRICES) {
            CompletableFuture.allOf(quote(false), quote(Scenario.proving(args))).join();
          }
        });
    POOL.shutdown();
  }
}

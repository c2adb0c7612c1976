// expect: none
// tags: resources
// prove: finish

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** A producer takes permits under its lock, and tasks that never need that lock give them back. */
public class PermitsThrottleTasks {
  static final Semaphore IN_FLIGHT = new Semaphore(2);
  static final Object BATCH = new Object();
  static final Object RESULTS = new Object();
  static final ExecutorService POOL = Executors.newFixedThreadPool(2);

  static void send() throws InterruptedException {
    for (int i = 0; i < 20; i++) {
      synchronized (BATCH) {
        IN_FLIGHT.acquire();
        POOL.execute(
            () -> {
              synchronized (RESULTS) {
              }
              IN_FLIGHT.release();
            });
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, PermitsThrottleTasks::send, PermitsThrottleTasks::send);
    POOL.shutdown();
  }
}

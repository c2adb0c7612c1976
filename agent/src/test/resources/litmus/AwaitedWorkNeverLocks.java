// expect: none
// tags: waits
// prove: finish

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Every kind of wait is made under a lock, but what it waits for never takes that lock. */
public class AwaitedWorkNeverLocks {
  static final Object STATE = new Object();
  static final Object SCRATCH = new Object();
  static final ExecutorService POOL = Executors.newFixedThreadPool(2);

  static void work() {
    synchronized (SCRATCH) {
    }
  }

  static void delegate() throws Exception {
    synchronized (STATE) {
      Scenario.meet();
      CountDownLatch started = new CountDownLatch(1);
      Thread worker =
          new Thread(
              () -> {
                work();
                started.countDown();
              });
      worker.start();
      started.await();
      worker.join();
      POOL.submit(AwaitedWorkNeverLocks::work).get();
      CompletableFuture.runAsync(AwaitedWorkNeverLocks::work, POOL).join();
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, AwaitedWorkNeverLocks::delegate, AwaitedWorkNeverLocks::delegate);
    POOL.shutdown();
  }
}

// expect: circular-dependency
// mentions: TimedTryForEver.EVICTION
// tags: resources
// prove: hang
// hang: stalled watched

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A timed tryLock that is repeated until it succeeds, with nothing released, waits like lock. */
public class TimedTryForEver {
  static final Lock EVICTION = new ReentrantLock();
  static final Object TABLE = new Object();
  static int complaints;

  static void lockPatiently() throws InterruptedException {
    while (!EVICTION.tryLock(500, TimeUnit.MILLISECONDS)) {
      complaints++;
    }
  }

  static void evict() throws InterruptedException {
    lockPatiently();
    Scenario.meet();
    synchronized (TABLE) {
    }
    EVICTION.unlock();
  }

  static void write() throws InterruptedException {
    synchronized (TABLE) {
      Scenario.meet();
      lockPatiently();
      EVICTION.unlock();
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, TimedTryForEver::evict, TimedTryForEver::write);
  }
}

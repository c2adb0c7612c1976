// expect: circular-dependency error
// mentions: MillionShortLivedLocks.REGISTRY MillionShortLivedLocks.STATS
// tags: locks
// prove: hang
// jvm: -Xmx64m

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A million dead locks must neither fill a small heap nor hide the inversion around them. */
public class MillionShortLivedLocks {
  static final Object REGISTRY = new Object();
  static final Object STATS = new Object();

  static class Request {
    final Lock body = new ReentrantLock();

    synchronized int serve() {
      body.lock();
      body.unlock();
      return 1;
    }
  }

  static void both(Object outer, Object inner) {
    synchronized (outer) {
      Scenario.meet();
      synchronized (inner) {
      }
    }
  }

  static void churn() {
    int served = 0;
    for (int i = 0; i < 500_000; i++) {
      synchronized (REGISTRY) {
        served += new Request().serve();
      }
    }
    if (served != 500_000) {
      throw new AssertionError(served);
    }
  }

  public static void main(String[] args) throws Exception {
    both(REGISTRY, STATS);
    churn();
    if (Scenario.proving(args)) {
      Scenario.run(args, () -> both(REGISTRY, STATS), () -> both(STATS, REGISTRY));
    } else {
      both(STATS, REGISTRY);
    }
  }
}

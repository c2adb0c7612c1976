// expect: none
// tags: resources
// prove: finish

import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/** A library's own lock is only tried in the second order, which cannot wait. */
public class OwnSynchronizerTried {
  @SuppressWarnings("serial")
  static final class Mutex extends AbstractQueuedSynchronizer {
    @Override
    protected boolean tryAcquire(int ignored) {
      if (!compareAndSetState(0, 1)) {
        return false;
      }
      setExclusiveOwnerThread(Thread.currentThread());
      return true;
    }

    @Override
    protected boolean tryRelease(int ignored) {
      setExclusiveOwnerThread(null);
      setState(0);
      return true;
    }
  }

  static final Mutex EVICTION = new Mutex();
  static final Object TABLE = new Object();

  static void evict() {
    EVICTION.acquire(1);
    Scenario.meet();
    synchronized (TABLE) {
    }
    EVICTION.release(1);
  }

  static void write() {
    synchronized (TABLE) {
      Scenario.meet();
      if (EVICTION.tryAcquire(1)) {
        EVICTION.release(1);
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, () -> evict(), () -> write());
  }
}

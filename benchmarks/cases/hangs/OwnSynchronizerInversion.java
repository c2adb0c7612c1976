// prove: hang

import java.util.concurrent.locks.AbstractQueuedSynchronizer;

/** A lock that a library built on the JDK's synchronizer is inverted with a monitor. */
public class OwnSynchronizerInversion {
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
      EVICTION.acquire(1);
      EVICTION.release(1);
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, () -> evict(), () -> write());
  }
}

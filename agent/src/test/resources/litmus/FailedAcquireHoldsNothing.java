// expect: none
// tags: locks
// prove: finish

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Failed and interrupted attempts leave nothing held, so the next lock is not nested in them. */
public class FailedAcquireHoldsNothing {
  static final ReentrantLock BUSY = new ReentrantLock();
  static final Object FALLBACK = new Object();
  static volatile boolean gaveUp;

  static void occupy() {
    BUSY.lock();
    while (!gaveUp) {
      Thread.yield();
    }
    BUSY.unlock();
  }

  static void giveUp() throws InterruptedException {
    if (BUSY.tryLock() || BUSY.tryLock(10, TimeUnit.MILLISECONDS)) {
      throw new AssertionError("the lock should be busy");
    }
    Thread.currentThread().interrupt();
    try {
      BUSY.lockInterruptibly();
      throw new AssertionError("the interrupt was lost");
    } catch (InterruptedException expected) {
      gaveUp = true;
    }
    Scenario.meet();
    synchronized (FALLBACK) {
    }
  }

  static void nest() {
    synchronized (FALLBACK) {
      Scenario.meet();
      BUSY.lock();
      BUSY.unlock();
    }
  }

  public static void main(String[] args) throws Exception {
    new Thread(FailedAcquireHoldsNothing::occupy).start();
    while (!BUSY.isLocked()) {
      Thread.sleep(5);
    }
    Scenario.run(args, FailedAcquireHoldsNothing::giveUp, FailedAcquireHoldsNothing::nest);
  }
}

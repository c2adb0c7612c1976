// expect: circular-dependency
// mentions: LatchAwaitUnderLock.STATE
// tags: waits
// prove: hang

import java.util.concurrent.CountDownLatch;

/** A latch is awaited under a lock that the other thread must pass before it counts down. */
public class LatchAwaitUnderLock {
  static final Object STATE = new Object();
  static final CountDownLatch READY = new CountDownLatch(1);

  static void start() {
    Scenario.meet();
    synchronized (STATE) {
    }
    READY.countDown();
  }

  static void use() throws InterruptedException {
    synchronized (STATE) {
      Scenario.meet();
      READY.await();
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, LatchAwaitUnderLock::start, LatchAwaitUnderLock::use);
  }
}

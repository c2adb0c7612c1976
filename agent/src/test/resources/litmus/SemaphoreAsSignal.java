// expect: circular-dependency
// mentions: SemaphoreAsSignal.STATE
// tags: resources
// prove: hang
// hang: stalled

import java.util.concurrent.Semaphore;

/** A semaphore without permits is awaited under a lock that its releaser must pass. */
public class SemaphoreAsSignal {
  static final Object STATE = new Object();
  static final Semaphore LOADED = new Semaphore(0);

  static void load() {
    Scenario.meet();
    synchronized (STATE) {
    }
    LOADED.release();
  }

  static void use() throws InterruptedException {
    synchronized (STATE) {
      Scenario.meet();
      LOADED.acquire();
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, SemaphoreAsSignal::load, SemaphoreAsSignal::use);
  }
}

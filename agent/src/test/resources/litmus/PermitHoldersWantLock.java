// expect: circular-dependency
// mentions: PermitHoldersWantLock.INDEX
// tags: resources
// prove: hang
// hang: stalled

import java.util.concurrent.Semaphore;

/**
 * Every permit can be with a thread that wants the lock under which another permit is asked for.
 */
public class PermitHoldersWantLock {
  static final Semaphore CONNECTIONS = new Semaphore(2);
  static final Object INDEX = new Object();

  static void store() throws InterruptedException {
    CONNECTIONS.acquire();
    Scenario.meet();
    synchronized (INDEX) {
    }
    CONNECTIONS.release();
  }

  static void rebuild() throws InterruptedException {
    synchronized (INDEX) {
      Scenario.meet();
      CONNECTIONS.acquire();
      CONNECTIONS.release();
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(
        args,
        PermitHoldersWantLock::store,
        PermitHoldersWantLock::store,
        PermitHoldersWantLock::rebuild);
  }
}

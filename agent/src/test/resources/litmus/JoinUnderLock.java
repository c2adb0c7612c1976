// expect: circular-dependency
// mentions: JoinUnderLock.STATE
// tags: waits
// prove: hang

/** A thread is joined under a lock that it needs before it can end. */
public class JoinUnderLock {
  static final Object STATE = new Object();

  static void work() {
    Scenario.meet();
    synchronized (STATE) {
    }
  }

  static void stop(Thread worker) throws InterruptedException {
    synchronized (STATE) {
      Scenario.meet();
      worker.join();
    }
  }

  public static void main(String[] args) throws Exception {
    Thread worker = new Thread(JoinUnderLock::work);
    Scenario.run(
        args,
        () -> {
          worker.start();
          worker.join();
        },
        () -> stop(worker));
  }
}

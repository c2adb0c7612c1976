// expect: circular-dependency error
// mentions: WaitOnOuterMonitor.OUTER WaitOnOuterMonitor.INNER
// tags: locks
// prove: hang

/** The blocks nest one way only, but wait takes the outer monitor back with the inner one held. */
public class WaitOnOuterMonitor {
  static final Object OUTER = new Object();
  static final Object INNER = new Object();

  static void pause() throws InterruptedException {
    synchronized (OUTER) {
      synchronized (INNER) {
        Scenario.meet();
        OUTER.wait(300);
      }
    }
  }

  static void pass() {
    Scenario.meet();
    synchronized (OUTER) {
      synchronized (INNER) {
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, WaitOnOuterMonitor::pause, WaitOnOuterMonitor::pass);
  }
}

// expect: circular-dependency error
// mentions: TwoPermitsAreNoGate.LEFT
// tags: resources
// prove: hang
// confirm: hang

import java.util.concurrent.Semaphore;

/** A semaphore that lets two threads in does not keep two orders apart. */
public class TwoPermitsAreNoGate {
  static final Semaphore GATE = new Semaphore(2);
  static final Object LEFT = new Object();
  static final Object RIGHT = new Object();

  static void nest(Object outer, Object inner) throws InterruptedException {
    GATE.acquire();
    synchronized (outer) {
      Scenario.meet();
      synchronized (inner) {
      }
    }
    GATE.release();
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, () -> nest(LEFT, RIGHT), () -> nest(RIGHT, LEFT));
  }
}

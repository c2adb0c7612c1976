// expect: none
// tags: resources
// prove: finish

import java.util.concurrent.Semaphore;

/** Both orders run under the only permit of a semaphore, so they never meet. */
public class OnePermitGate {
  static final Semaphore GATE = new Semaphore(1);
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

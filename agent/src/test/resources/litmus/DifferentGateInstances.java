// expect: circular-dependency error
// mentions: DifferentGateInstances.LEFT DifferentGateInstances.RIGHT
// tags: locks
// prove: hang

import java.util.Arrays;

/** The two gates share a class but are different objects, so neither keeps the other out. */
public class DifferentGateInstances {
  static final Object LEFT = new Object();
  static final Object RIGHT = new Object();

  static class Session {
    final Object gate = new Object();

    void gated(Object outer, Object inner) {
      synchronized (gate) {
        synchronized (outer) {
          Scenario.meet();
          synchronized (inner) {
          }
        }
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Session[] sessions = new Session[2];
    Arrays.setAll(sessions, i -> new Session());
    Scenario.run(args, () -> sessions[0].gated(LEFT, RIGHT), () -> sessions[1].gated(RIGHT, LEFT));
  }
}

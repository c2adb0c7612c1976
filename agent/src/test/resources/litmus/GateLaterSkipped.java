// expect: circular-dependency error
// mentions: GateLaterSkipped.LEFT GateLaterSkipped.RIGHT
// tags: locks
// prove: hang

/** The inversion is safe under the gate, until a known order is repeated without it. */
public class GateLaterSkipped {
  static final Object GATE = new Object();
  static final Object LEFT = new Object();
  static final Object RIGHT = new Object();

  static void both(Object outer, Object inner) {
    synchronized (outer) {
      Scenario.meet();
      synchronized (inner) {
      }
    }
  }

  static void gated(Object outer, Object inner) {
    synchronized (GATE) {
      both(outer, inner);
    }
  }

  public static void main(String[] args) throws Exception {
    gated(LEFT, RIGHT);
    Scenario.run(args, () -> gated(RIGHT, LEFT), () -> both(LEFT, RIGHT));
  }
}

// expect: none
// tags: locks
// prove: finish

/** Both orders lie under one exclusive gate, so they never overlap. */
public class GatedInversion {
  static final Object GATE = new Object();
  static final Object LEFT = new Object();
  static final Object RIGHT = new Object();

  static void gated(Object outer, Object inner) {
    synchronized (GATE) {
      synchronized (outer) {
        Scenario.meet();
        synchronized (inner) {
        }
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, () -> gated(LEFT, RIGHT), () -> gated(RIGHT, LEFT));
  }
}

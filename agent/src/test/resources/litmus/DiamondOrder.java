// expect: none
// tags: locks
// prove: finish

/** Two paths lead from the top lock to the bottom one, but no path leads back. */
public class DiamondOrder {
  static final Object TOP = new Object();
  static final Object LEFT = new Object();
  static final Object RIGHT = new Object();
  static final Object BOTTOM = new Object();

  static void both(Object outer, Object inner) {
    synchronized (outer) {
      Scenario.meet();
      synchronized (inner) {
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(
        args,
        () -> both(LEFT, BOTTOM),
        () -> both(TOP, RIGHT),
        () -> both(RIGHT, BOTTOM),
        () -> both(TOP, LEFT));
  }
}

// expect: circular-dependency error
// tags: locks
// prove: hang

/** Two unrelated pairs are seen first; two later edges join them into a ring of four. */
public class CycleOfFour {
  static final Object NORTH = new Object();
  static final Object EAST = new Object();
  static final Object SOUTH = new Object();
  static final Object WEST = new Object();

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
        () -> both(NORTH, EAST),
        () -> both(SOUTH, WEST),
        () -> both(WEST, NORTH),
        () -> both(EAST, SOUTH));
  }
}

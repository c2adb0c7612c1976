// expect: circular-dependency error
// mentions: ArrayMonitorInversion.BUFFER ArrayMonitorInversion.GRID
// tags: locks
// prove: hang

/** Arrays have monitors but no constructor; two of them are taken in both orders. */
public class ArrayMonitorInversion {
  static final byte[] BUFFER = new byte[16];
  static final String[][] GRID = new String[2][2];

  static void both(Object outer, Object inner) {
    synchronized (outer) {
      Scenario.meet();
      synchronized (inner) {
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, () -> both(BUFFER, GRID), () -> both(GRID, BUFFER));
  }
}

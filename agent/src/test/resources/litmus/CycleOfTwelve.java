// expect: circular-dependency error
// mentions: CycleOfTwelve.JAN CycleOfTwelve.JUN CycleOfTwelve.DEC
// tags: locks
// prove: hang

import java.util.Arrays;

/** Twelve threads each hold one lock and want the next, all the way round. */
public class CycleOfTwelve {
  static final Object JAN = new Object();
  static final Object FEB = new Object();
  static final Object MAR = new Object();
  static final Object APR = new Object();
  static final Object MAY = new Object();
  static final Object JUN = new Object();
  static final Object JUL = new Object();
  static final Object AUG = new Object();
  static final Object SEP = new Object();
  static final Object OCT = new Object();
  static final Object NOV = new Object();
  static final Object DEC = new Object();

  static Scenario.Step both(Object outer, Object inner) {
    return () -> {
      synchronized (outer) {
        Scenario.meet();
        synchronized (inner) {
        }
      }
    };
  }

  public static void main(String[] args) throws Exception {
    Object[] ring = {JAN, FEB, MAR, APR, MAY, JUN, JUL, AUG, SEP, OCT, NOV, DEC};
    Scenario.Step[] steps = new Scenario.Step[ring.length];
    Arrays.setAll(steps, i -> both(ring[i], ring[(i + 1) % ring.length]));
    Scenario.run(args, steps);
  }
}

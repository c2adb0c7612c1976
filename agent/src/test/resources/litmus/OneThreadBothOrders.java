// expect: circular-dependency error
// tags: locks
// prove: hang

/** Only one thread takes both orders here, but nothing stops two threads from doing it. */
public class OneThreadBothOrders {
  static final Object INPUT = new Object();
  static final Object OUTPUT = new Object();

  static void both(Object outer, Object inner) {
    synchronized (outer) {
      Scenario.meet();
      synchronized (inner) {
      }
    }
  }

  public static void main(String[] args) throws Exception {
    if (Scenario.proving(args)) {
      Scenario.run(args, () -> both(INPUT, OUTPUT), () -> both(OUTPUT, INPUT));
    } else {
      both(INPUT, OUTPUT);
      both(OUTPUT, INPUT);
    }
  }
}

// expect: circular-dependency error
// tags: locks
// prove: hang

/** An enum constant and an interned string are shared monitors, here taken in both orders. */
public class EnumAndStringInversion {
  enum Phase {
    LOADING
  }

  static void both(Object outer, Object inner) {
    synchronized (outer) {
      Scenario.meet();
      synchronized (inner) {
      }
    }
  }

  public static void main(String[] args) throws Exception {
    String built = new StringBuilder("in").append("voices").toString();
    Scenario.run(
        args,
        () -> both(Phase.LOADING, "invoices"),
        () -> both(built.intern(), Phase.valueOf("LOADING")));
  }
}

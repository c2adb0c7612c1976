// expect: circular-dependency error
// mentions: MonitorInversion.LEDGER MonitorInversion.AUDIT
// tags: locks
// prove: hang

/** Two static monitors, taken in both orders. */
public class MonitorInversion {
  static final Object LEDGER = new Object();
  static final Object AUDIT = new Object();

  static void both(Object outer, Object inner) {
    synchronized (outer) {
      Scenario.meet();
      synchronized (inner) {
      }
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, () -> both(LEDGER, AUDIT), () -> both(AUDIT, LEDGER));
  }
}

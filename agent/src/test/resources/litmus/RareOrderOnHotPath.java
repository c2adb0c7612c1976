// expect: circular-dependency error
// mentions: INDEX JOURNAL
// tags: locks
// jvm: -Djlockdep.sampling=true
// prove: hang

/** After millions of nestings in one order, a line that has never run takes the other, once. */
public class RareOrderOnHotPath {
  static final Object INDEX = new Object();
  static final Object JOURNAL = new Object();

  static void append(boolean meet) {
    synchronized (INDEX) {
      if (meet) {
        Scenario.meet();
      }
      synchronized (JOURNAL) {
      }
    }
  }

  static void flush(boolean rebuild) {
    synchronized (JOURNAL) {
      if (rebuild) {
        Scenario.meet();
        synchronized (INDEX) {
        }
      }
    }
  }

  public static void main(String[] args) throws Exception {
    for (int i = 0; i < 3_000_000; i++) {
      append(false);
      flush(false);
    }
    Scenario.run(args, () -> append(true), () -> flush(true));
  }
}

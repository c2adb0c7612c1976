// expect: none
// tags: locks
// prove: finish

/** One order only; synchronized(null) must still throw and Thread.holdsLock must stay right. */
public class MonitorSemanticsKept {
  static final Object BLOCK = new Object();
  static Object missing;

  static void check(boolean fact, String what) {
    if (!fact) {
      throw new AssertionError(what);
    }
  }

  synchronized void nested() {
    Scenario.meet();
    check(Thread.holdsLock(this) && !Thread.holdsLock(BLOCK), "in the method");
    synchronized (BLOCK) {
      synchronized (BLOCK) {
      }
      check(Thread.holdsLock(BLOCK), "after a re-entry");
      try {
        synchronized (missing) {
          check(false, "null was locked");
        }
      } catch (NullPointerException expected) {
        check(expected.getStackTrace()[0].getMethodName().equals("nested"), "thrown elsewhere");
        check(Thread.holdsLock(this) && Thread.holdsLock(BLOCK), "after the exception");
      }
    }
    check(!Thread.holdsLock(BLOCK), "after the block");
  }

  void use() {
    nested();
    check(!Thread.holdsLock(this), "after the method");
  }

  public static void main(String[] args) throws Exception {
    MonitorSemanticsKept shared = new MonitorSemanticsKept();
    Scenario.run(args, shared::use, shared::use);
  }
}

// expect: none
// tags: locks
// prove: finish

/** An exception frees every block and method monitor it passes, so none is held afterwards. */
public class ExceptionUnwinding {
  static final Object BLOCK = new Object();
  static final Object LATER = new Object();

  synchronized void method() {
    synchronized (BLOCK) {
      staticMethod();
    }
  }

  static synchronized void staticMethod() {
    throw new IllegalStateException("thrown under three monitors");
  }

  void recover() {
    try {
      method();
      throw new AssertionError("the exception was lost");
    } catch (IllegalStateException expected) {
      if (Thread.holdsLock(this) || Thread.holdsLock(BLOCK) || Thread.holdsLock(getClass())) {
        throw new AssertionError("a monitor is still held");
      }
    }
    Scenario.meet();
    synchronized (LATER) {
    }
  }

  void nest() {
    synchronized (LATER) {
      Scenario.meet();
      synchronized (this) {
      }
      synchronized (BLOCK) {
      }
      synchronized (ExceptionUnwinding.class) {
      }
    }
  }

  public static void main(String[] args) throws Exception {
    ExceptionUnwinding shared = new ExceptionUnwinding();
    Scenario.run(args, shared::recover, shared::nest);
  }
}

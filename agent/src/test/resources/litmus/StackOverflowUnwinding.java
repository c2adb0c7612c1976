// expect: none
// tags: locks
// prove: finish
// jvm: -Xss512k

/** A stack overflow deep in synchronized recursion frees every monitor, wherever it strikes. */
public class StackOverflowUnwinding {
  static final Object BLOCK = new Object();
  static final Object LATER = new Object();

  synchronized void recurse() {
    synchronized (BLOCK) {
      recurse();
    }
  }

  void overflow(int padding) {
    if (padding > 0) {
      overflow(padding - 1);
      return;
    }
    try {
      recurse();
    } catch (StackOverflowError expected) {
      if (Thread.holdsLock(this) || Thread.holdsLock(BLOCK)) {
        throw new AssertionError("a monitor is still held");
      }
    }
  }

  void nest() {
    synchronized (LATER) {
      Scenario.meet();
      synchronized (this) {
        synchronized (BLOCK) {
        }
      }
    }
  }

  public static void main(String[] args) throws Exception {
    StackOverflowUnwinding shared = new StackOverflowUnwinding();
    for (int padding = 0; padding < 20; padding++) {
      shared.overflow(padding);
    }
    synchronized (LATER) {
    }
    Scenario.run(args, shared::nest, shared::nest);
  }
}

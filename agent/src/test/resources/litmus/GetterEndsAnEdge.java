// expect: circular-dependency error
// mentions: GetterEndsAnEdge.COUNTER LOG
// tags: locks

/** Nothing can lock under the getter, but its monitor is still wanted under another. */
public class GetterEndsAnEdge {
  static final Object LOG = new Object();
  static final Counter COUNTER = new Counter();

  static final class Counter {
    private int count;

    synchronized int count() {
      return count;
    }

    synchronized void add() {
      synchronized (LOG) {
        count = count() + 1;
      }
    }
  }

  public static void main(String[] args) {
    COUNTER.add();
    synchronized (LOG) {
      COUNTER.count();
    }
  }
}

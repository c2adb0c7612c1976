// expect: none
// tags: locks
// prove: finish

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** One order only; locks that were nested and then dropped must still be garbage collected. */
public class DroppedLocksAreCollected {
  static final Object OUTER = new Object();
  static final Object INNER = new Object();

  static List<WeakReference<Object>> lockAndDrop() {
    Object[] monitors = new Object[2];
    Arrays.setAll(monitors, i -> new Object());
    ReentrantLock mutex = new ReentrantLock();
    ReadWriteLock table = new ReentrantReadWriteLock();
    synchronized (OUTER) {
      synchronized (monitors[0]) {
        synchronized (monitors[1]) {
          mutex.lock();
          table.readLock().lock();
          synchronized (INNER) {
          }
          table.readLock().unlock();
          mutex.unlock();
        }
      }
    }
    return List.of(monitors[0], monitors[1], mutex, table).stream()
        .map(WeakReference<Object>::new)
        .toList();
  }

  public static void main(String[] args) throws Exception {
    for (WeakReference<Object> dropped : lockAndDrop()) {
      for (int tries = 0; !dropped.refersTo(null); tries++) {
        if (tries == 50) {
          throw new AssertionError("still reachable: " + dropped.get());
        }
        System.gc();
        Thread.sleep(20);
      }
    }
  }
}

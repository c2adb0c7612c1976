// expect: none
// tags: locks
// prove: finish

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Taking a held monitor, ReentrantLock or read lock again never blocks, even behind a writer. */
public class ReentryAddsNoEdge {
  static final Object MONITOR = new Object();
  static final Lock MUTEX = new ReentrantLock();
  static final ReadWriteLock TABLE = new ReentrantReadWriteLock(true);
  static final Object INNER = new Object();

  static void monitor() {
    synchronized (MONITOR) {
      Scenario.meet();
      synchronized (INNER) {
        synchronized (MONITOR) {
        }
      }
    }
  }

  static void reenter(Lock lock) throws InterruptedException {
    lock.lock();
    Scenario.meet();
    Thread.sleep(100); // Time for the writer to queue.
    synchronized (INNER) {
      lock.lock();
      lock.unlock();
    }
    lock.unlock();
  }

  static void write() {
    Scenario.meet();
    TABLE.writeLock().lock();
    TABLE.writeLock().unlock();
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(
        args,
        ReentryAddsNoEdge::write,
        ReentryAddsNoEdge::monitor,
        ReentryAddsNoEdge::monitor,
        () -> reenter(MUTEX),
        () -> reenter(MUTEX),
        () -> reenter(TABLE.readLock()),
        () -> reenter(TABLE.readLock()));
  }
}

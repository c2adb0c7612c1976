// expect: circular-dependency error
// mentions: CycleOfThree.MONITOR CycleOfThree.MUTEX CycleOfThree.TABLE
// tags: locks
// prove: hang

import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** No pair is inverted, but a monitor, a ReentrantLock and a write lock form a ring. */
public class CycleOfThree {
  static final Object MONITOR = new Object();
  static final ReentrantLock MUTEX = new ReentrantLock();
  static final ReentrantReadWriteLock TABLE = new ReentrantReadWriteLock();

  static void monitorThenMutex() {
    synchronized (MONITOR) {
      Scenario.meet();
      MUTEX.lock();
      MUTEX.unlock();
    }
  }

  static void mutexThenTable() {
    MUTEX.lock();
    Scenario.meet();
    TABLE.writeLock().lock();
    TABLE.writeLock().unlock();
    MUTEX.unlock();
  }

  static void tableThenMonitor() {
    TABLE.writeLock().lock();
    Scenario.meet();
    synchronized (MONITOR) {
    }
    TABLE.writeLock().unlock();
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(
        args,
        CycleOfThree::monitorThenMutex,
        CycleOfThree::mutexThenTable,
        CycleOfThree::tableThenMonitor);
  }
}

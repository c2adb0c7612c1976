// expect: none
// tags: locks
// prove: finish

import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** A writer gets the read lock at once, whatever else it holds, and may then stop writing. */
public class WriteThenReadDowngrade {
  static final ReadWriteLock TABLE = new ReentrantReadWriteLock();
  static final Object LOG = new Object();

  static void downgrade() {
    TABLE.writeLock().lock();
    Scenario.meet();
    synchronized (LOG) {
      TABLE.readLock().lock();
    }
    TABLE.writeLock().unlock();
    synchronized (LOG) {
    }
    TABLE.readLock().unlock();
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, WriteThenReadDowngrade::downgrade, WriteThenReadDowngrade::downgrade);
  }
}

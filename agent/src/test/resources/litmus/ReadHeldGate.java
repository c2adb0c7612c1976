// expect: circular-dependency error
// mentions: ReadHeldGate.LEFT ReadHeldGate.RIGHT
// tags: locks
// prove: hang

import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Both orders lie under one lock, but it is only read-held and lets both threads in. */
public class ReadHeldGate {
  static final ReadWriteLock GATE = new ReentrantReadWriteLock();
  static final Object LEFT = new Object();
  static final Object RIGHT = new Object();

  static void gated(Object outer, Object inner) {
    GATE.readLock().lock();
    synchronized (outer) {
      Scenario.meet();
      synchronized (inner) {
      }
    }
    GATE.readLock().unlock();
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, () -> gated(LEFT, RIGHT), () -> gated(RIGHT, LEFT));
  }
}

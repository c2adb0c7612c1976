// expect: circular-dependency error
// mentions: VirtualThreadInversion.MONITOR VirtualThreadInversion.MUTEX
// tags: locks
// prove: hang
// jdk: 21

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Two virtual threads invert a monitor and a ReentrantLock, and yield while they hold one. */
public class VirtualThreadInversion {
  static final Object MONITOR = new Object();
  static final Lock MUTEX = new ReentrantLock();

  static void monitorFirst() {
    synchronized (MONITOR) {
      Thread.yield();
      Scenario.meet();
      MUTEX.lock();
      MUTEX.unlock();
    }
  }

  static void mutexFirst() {
    MUTEX.lock();
    Thread.yield();
    Scenario.meet();
    synchronized (MONITOR) {
    }
    MUTEX.unlock();
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(
        args,
        () -> Thread.startVirtualThread(VirtualThreadInversion::monitorFirst).join(),
        () -> Thread.startVirtualThread(VirtualThreadInversion::mutexFirst).join());
  }
}

import java.util.concurrent.Phaser;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Really hangs, through a read lock, which jstack cannot follow. End it with Ctrl-C. */
public class Catalog {
  static final ReadWriteLock PRICES = new ReentrantReadWriteLock();
  static final Object CACHE = new Object();

  /** Makes the unlucky timing certain. */
  static final Phaser BOTH_BEGUN = new Phaser(2);

  static void browse() {
    PRICES.readLock().lock();
    try {
      BOTH_BEGUN.arriveAndAwaitAdvance();
      synchronized (CACHE) {
        System.out.println("browsed");
      }
    } finally {
      PRICES.readLock().unlock();
    }
  }

  static void reprice() {
    synchronized (CACHE) {
      BOTH_BEGUN.arriveAndAwaitAdvance();
      PRICES.writeLock().lock();
      PRICES.writeLock().unlock();
    }
  }

  public static void main(String[] args) {
    System.out.println("pid " + ProcessHandle.current().pid());
    new Thread(Catalog::browse, "customer").start();
    reprice();
  }
}

import java.util.concurrent.locks.ReentrantLock;

/** A service to attach to. It never hangs, since one thread happens to do both jobs. */
public class Shop {
  private final Object stock = new Object();
  private final ReentrantLock till = new ReentrantLock();
  private long items = 1_000;
  private long cash;

  void sell() {
    synchronized (stock) {
      till.lock();
      try {
        items--;
        cash++;
      } finally {
        till.unlock();
      }
    }
  }

  void refund() {
    till.lock();
    try {
      synchronized (stock) {
        items++;
        cash--;
      }
    } finally {
      till.unlock();
    }
  }

  public static void main(String[] arguments) throws InterruptedException {
    Shop shop = new Shop();
    shop.sell();
    System.out.println("open, with the process id " + ProcessHandle.current().pid());
    while (true) {
      shop.refund();
      shop.sell();
      Thread.sleep(50);
    }
  }
}

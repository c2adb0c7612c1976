// prove: hang

import java.util.concurrent.Semaphore;

/** A semaphore of one permit, which each taker gives back itself, is inverted with a monitor. */
public class SemaphoreAsMutex {
  static final Semaphore PRINTER = new Semaphore(1);
  static final Object QUEUE = new Object();

  static void print() throws InterruptedException {
    PRINTER.acquire();
    Scenario.meet();
    synchronized (QUEUE) {
    }
    PRINTER.release();
  }

  static void cancel() {
    synchronized (QUEUE) {
      Scenario.meet();
      PRINTER.acquireUninterruptibly();
      PRINTER.release();
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, SemaphoreAsMutex::print, SemaphoreAsMutex::cancel);
  }
}

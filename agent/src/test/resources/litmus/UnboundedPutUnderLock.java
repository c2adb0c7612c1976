// expect: none
// tags: resources
// prove: finish

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A put under the consumer's lock is safe when the queue has no bound. */
public class UnboundedPutUnderLock {
  static final Object ROUTES = new Object();
  static final BlockingQueue<String> EVENTS = new LinkedBlockingQueue<>();

  static void publish(int count) throws InterruptedException {
    synchronized (ROUTES) {
      Scenario.meet();
      for (int i = 0; i < count; i++) {
        EVENTS.put("event");
      }
    }
  }

  static void deliver(int count) throws InterruptedException {
    Scenario.meet();
    for (int i = 0; i < count; i++) {
      EVENTS.take();
      synchronized (ROUTES) {
      }
    }
  }

  public static void main(String[] args) throws Exception {
    int count = Scenario.proving(args) ? 8 : 3;
    Scenario.run(args, () -> publish(count), () -> deliver(count));
  }
}

// expect: circular-dependency
// mentions: BoundedPutUnderLock.ROUTES
// tags: resources
// prove: hang
// hang: stalled

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** A put under the lock that the consumer needs between takes: it hangs once the queue is full. */
public class BoundedPutUnderLock {
  static final Object ROUTES = new Object();
  static final BlockingQueue<String> EVENTS = new ArrayBlockingQueue<>(4);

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

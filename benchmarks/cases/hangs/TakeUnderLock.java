// prove: hang

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** A reply is taken from a queue under the lock that its only producer must pass. */
public class TakeUnderLock {
  static final Object SESSION = new Object();
  static final BlockingQueue<String> REPLIES = new LinkedBlockingQueue<>();

  static void receive() {
    Scenario.meet();
    synchronized (SESSION) {
    }
    REPLIES.add("pong");
  }

  static void call() throws InterruptedException {
    synchronized (SESSION) {
      Scenario.meet();
      REPLIES.take();
    }
  }

  public static void main(String[] args) throws Exception {
    Scenario.run(args, TakeUnderLock::receive, TakeUnderLock::call);
  }
}

// prove: hang

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A thread ends with a lock held, and the next one to want it waits for ever. */
public class OwnerHasEnded {
  static final Lock LEDGER = new ReentrantLock();

  public static void main(String[] args) throws Exception {
    Thread careless = new Thread(LEDGER::lock, "careless");
    careless.start();
    careless.join();
    if (Scenario.proving(args)) {
      Scenario.run(args, LEDGER::lock);
    }
  }
}

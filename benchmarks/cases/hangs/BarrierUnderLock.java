// prove: hang

import java.util.concurrent.CyclicBarrier;

/** One party waits at a barrier under a lock that the other must pass on its way there. */
public class BarrierUnderLock {
  static final Object GRID = new Object();
  static final CyclicBarrier ROUND = new CyclicBarrier(2);

  static void compute() throws Exception {
    Scenario.meet();
    synchronized (GRID) {
    }
    ROUND.await();
  }

  static void draw() throws Exception {
    synchronized (GRID) {
      Scenario.meet();
      ROUND.await();
    }
  }

  public static void main(String[] args) throws Exception {
    String[] mode = Scenario.proving(args) ? args : new String[] {"stagger"};
    Scenario.run(mode, BarrierUnderLock::compute, BarrierUnderLock::draw);
  }
}

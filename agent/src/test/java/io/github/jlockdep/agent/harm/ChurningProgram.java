package io.github.jlockdep.agent.harm;

import java.util.ArrayList;
import java.util.List;

/** Ends 100,000 threads and drops 1,000 class loaders, and prints by how much the heap grew. */
public final class ChurningProgram {
  /** Five bytes for each thread, or 500 for each loader, would pass it. */
  static final long FLAT_BYTES = 400_000;

  private static final Object SHARED = new Object();

  /** The agent sweeps after a collection, within a second or two of an idle machine. */
  private static final int SETTLING_ROUNDS = 12;

  private static final int PATIENT_ROUNDS = 400;

  /** By then the agent has loaded its search for hangs, which it does once. */
  private static final int FIRST_LOOK_MILLIS = 5_000;

  public static void main(String[] arguments) throws Exception {
    // Tables keep the size that they needed between two sweeps, so they get it beforehand.
    churn(2_000, 1_000);
    Thread.sleep(FIRST_LOOK_MILLIS);
    long before = leastHeap(SETTLING_ROUNDS, 0);
    churn(100_000, 1_000);
    System.out.println(leastHeap(PATIENT_ROUNDS, before + FLAT_BYTES) - before);
  }

  private static void churn(int threads, int deployments) throws Exception {
    for (int i = 0; i < deployments; i++) {
      new IsolatingLoader().run(Deployment.class.getName());
    }
    Runnable work = () -> Inversion.nest(new Object(), SHARED);
    List<Thread> batch = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      batch.add(start(work, Runtime.version().feature() >= 21 && i % 10 != 0));
      if (batch.size() == 100) {
        for (Thread thread : batch) {
          thread.join();
        }
        batch.clear();
      }
    }
  }

  private static Thread start(Runnable work, boolean virtual) throws Exception {
    if (virtual) {
      return (Thread)
          Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, work);
    }
    Thread thread = new Thread(work);
    thread.start();
    return thread;
  }

  private static long leastHeap(int rounds, long enough) throws InterruptedException {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < rounds && least >= enough; i++) {
      Thread.sleep(200);
      System.gc();
      Runtime runtime = Runtime.getRuntime();
      least = Math.min(least, runtime.totalMemory() - runtime.freeMemory());
    }
    return least;
  }
}

/** How much a workload does, and how it tells the driver what that took. */
public final class Work {
  private static final int PERCENT = Integer.getInteger("work.percent", 100);
  private static final int COLLECTIONS = 3;

  /** Long enough for weak tables, the agent's and the libraries', to drop what was collected. */
  private static final long SWEEP_MILLIS = 1_500;

  private Work() {}

  public static int scaled(int steps) {
    return (int) Math.max(1, (long) steps * PERCENT / 100);
  }

  /** Call it while the program's data is still alive, since it may measure the heap. */
  public static void done(long checksum, long steadyNanos) throws InterruptedException {
    System.out.println("checksum " + checksum);
    System.out.println("steady_ms " + steadyNanos / 1e6);
    if (Boolean.getBoolean("work.heap")) {
      System.out.println("heap_bytes " + liveHeap());
    }
  }

  private static long liveHeap() throws InterruptedException {
    Runtime runtime = Runtime.getRuntime();
    long least = Long.MAX_VALUE;
    for (int i = 0; i < COLLECTIONS; i++) {
      Thread.sleep(i == 0 ? 0 : SWEEP_MILLIS);
      System.gc();
      least = Math.min(least, runtime.totalMemory() - runtime.freeMemory());
    }
    return least;
  }
}

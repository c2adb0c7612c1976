import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** How much a workload does, and how it tells the driver what that took. */
public final class Work {
  private static final int PERCENT = Integer.getInteger("work.percent", 100);
  private static final int COLLECTIONS = 3;

  /** Long enough for weak tables, the agent's and the libraries', to drop what was collected. */
  private static final long SWEEP_MILLIS = 1_500;

  private static long steadyCpuNanos;

  private Work() {}

  public static int scaled(int steps) {
    return (int) Math.max(1, (long) steps * PERCENT / 100);
  }

  /** The warm-up is over. Returns the time. */
  public static long steadyBegins() throws IOException {
    steadyCpuNanos = -cpuWithoutCompilers();
    return System.nanoTime();
  }

  /** Returns how long the steady part took. */
  public static long steadyEnds(long began) throws IOException {
    long nanos = System.nanoTime() - began;
    steadyCpuNanos += cpuWithoutCompilers();
    return nanos;
  }

  /** The JIT is the noisiest part. Only Linux lists the threads; elsewhere it counts too. */
  private static long cpuWithoutCompilers() throws IOException {
    long nanos = ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    File[] threads = new File("/proc/self/task").listFiles();
    for (File thread : threads == null ? new File[0] : threads) {
      Path folder = thread.toPath();
      try {
        if (Files.readString(folder.resolve("comm")).contains("CompilerThre")) {
          nanos -= Long.parseLong(Files.readString(folder.resolve("schedstat")).split(" ")[0]);
        }
      } catch (IOException failure) {
        if (thread.exists()) { // Otherwise it has just ended.
          throw failure;
        }
      }
    }
    return nanos;
  }

  /** Call it while the program's data is still alive, since it may measure the heap. */
  public static void done(long checksum, long steadyNanos) throws InterruptedException {
    System.out.println("checksum " + checksum);
    System.out.println("steady_ms " + steadyNanos / 1e6);
    System.out.println("steady_cpu_ms " + steadyCpuNanos / 1e6);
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

import io.github.jlockdep.agent.attach.Orders;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.catalina.startup.Tomcat;

/** The Tomcat workload, run to order. A failed request ends the JVM with status 1. */
public class TomcatUnderLoad {
  static final int VISIT = 200;
  static final int SPINS = 10_000_000;
  static final AtomicLong served = new AtomicLong();
  static final Object SPUN = new Object();

  static volatile boolean loaded;
  static Thread load;
  static URI site;

  public static void main(String[] arguments) throws Exception {
    Path base = Files.createTempDirectory("tomcat");
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(base.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    TomcatRequests.deploy(tomcat, Files.createDirectory(base.resolve("site")));
    tomcat.start();
    site = URI.create("http://127.0.0.1:" + tomcat.getConnector().getLocalPort());
    visit(VISIT);
    Orders.serve(
        order ->
            switch (order) {
              case "start load" -> startLoad();
              case "stop load" -> stopLoad();
              case "await requests" -> awaitRequests();
              case "heap" -> heap();
              case "cpu of requests" -> cpuOf(() -> visit(TomcatRequests.MEASURED));
              case "cpu of a lock" -> cpuOf(TomcatUnderLoad::spin) / SPINS;
              default -> throw new IllegalArgumentException(order);
            });
  }

  static void visit(int requests) throws Exception {
    TomcatRequests.inParallel(user -> TomcatRequests.browse(site, user, requests));
    served.addAndGet((long) requests * TomcatRequests.THREADS);
  }

  static long startLoad() {
    loaded = true;
    load =
        Orders.spawn(
            "load",
            () -> {
              while (loaded) {
                visit(VISIT);
              }
            });
    return served.get();
  }

  static long stopLoad() throws InterruptedException {
    loaded = false;
    load.join();
    return served.get();
  }

  /** Waits for one whole visit. */
  static long awaitRequests() throws InterruptedException {
    long target = served.get() + 2L * VISIT * TomcatRequests.THREADS;
    while (served.get() < target) {
      Thread.sleep(10);
    }
    return served.get();
  }

  /** The least of several readings: a dropped HTTP client ends its thread only after a while. */
  static long heap() throws InterruptedException {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 8; i++) {
      System.gc();
      least =
          Math.min(least, Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
      Thread.sleep(500);
    }
    return least;
  }

  static void spin() {
    for (int i = 0; i < SPINS; i++) {
      touch();
    }
  }

  static void touch() {
    synchronized (SPUN) {
      loaded = false;
    }
  }

  static long cpuOf(Orders.Work work) throws Exception {
    long before = cpuNanos();
    work.run();
    return cpuNanos() - before;
  }

  static long cpuNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }
}

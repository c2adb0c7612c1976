package io.github.jlockdep.agent.attach;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/** The main loop of a program under test: one order a line in, one answer a line out. */
public final class Orders {
  public interface Obeyer {
    Object obey(String order) throws Exception;
  }

  public interface Work {
    void run() throws Exception;
  }

  private Orders() {}

  /** The program ends with its input, so that it cannot outlive the test. */
  public static void serve(Obeyer obeyer) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    System.out.println("ready");
    for (String order = in.readLine(); order != null; order = in.readLine()) {
      try {
        System.out.println("> " + String.valueOf(obeyer.obey(order)).replace('\n', ' '));
      } catch (Exception failure) {
        die(failure);
      }
    }
    System.exit(0);
  }

  public static Thread spawn(String name, Work work) {
    Thread thread = new Thread(orDie(work), name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** A platform thread where the JDK has no other kind. */
  static Thread spawnVirtual(String name, Work work) throws ReflectiveOperationException {
    if (Runtime.version().feature() < 21) {
      return spawn(name, work);
    }
    Thread thread =
        (Thread)
            Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, orDie(work));
    thread.setName(name);
    return thread;
  }

  static void awaitState(Thread thread, Thread.State state) throws InterruptedException {
    while (thread.getState() != state) {
      Thread.sleep(1);
    }
  }

  private static Runnable orDie(Work work) {
    return () -> {
      try {
        work.run();
      } catch (Throwable failure) {
        die(failure);
      }
    };
  }

  private static void die(Throwable failure) {
    failure.printStackTrace();
    Runtime.getRuntime().halt(1);
  }
}

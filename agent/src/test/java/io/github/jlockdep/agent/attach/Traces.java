package io.github.jlockdep.agent.attach;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import jdk.jfr.FlightRecorder;

/** Tells what traces of the agent it can find in its own JVM. */
public final class Traces {
  static final Object GATE = new Object();
  static final Object FIRST = new Object();
  static final Object SECOND = new Object();
  static final Semaphore GO = new Semaphore(0);

  static WeakReference<Object> validator;
  static Thread holder;

  /** Has the same code as {@link Traces#offsetInBlock}, but is loaded only when asked for. */
  static final class Late {
    static int offsetInBlock(Object lock) {
      synchronized (lock) {
        return offsetOfCaller();
      }
    }
  }

  public static final class OwnLogManager extends LogManager {}

  public static void main(String[] arguments) throws Exception {
    Orders.serve(
        order ->
            switch (order) {
              case "code" -> offsetInBlock(FIRST);
              case "late code" -> Late.offsetInBlock(FIRST);
              case "subsystems" -> subsystems();
              case "has bean" -> hasBean();
              case "await bean" -> eventually(Traces::hasBean);
              case "remember validator" -> rememberValidator();
              case "await clean-up" -> eventually(Traces::isClean);
              case "hold gate" -> holdGate();
              case "invert under gate" -> {
                GO.release();
                holder.join();
                yield true;
              }
              case "invert" -> invert();
              default -> throw new IllegalArgumentException(order);
            });
  }

  /** A hook before the call would move it. */
  static int offsetInBlock(Object lock) {
    synchronized (lock) {
      return offsetOfCaller();
    }
  }

  static int offsetOfCaller() {
    return StackWalker.getInstance()
        .walk(frames -> frames.skip(1).findFirst().orElseThrow().getByteCodeIndex());
  }

  static boolean invert() {
    synchronized (FIRST) {
      offsetInBlock(SECOND);
    }
    synchronized (SECOND) {
      offsetInBlock(FIRST);
    }
    return true;
  }

  static boolean holdGate() throws InterruptedException {
    holder =
        Orders.spawn(
            "holder",
            () -> {
              synchronized (GATE) {
                GO.acquire();
                invert();
              }
            });
    Orders.awaitState(holder, Thread.State.WAITING);
    return true;
  }

  /** Those that were started before the program could configure them. */
  static List<String> subsystems() {
    System.setProperty("java.util.logging.manager", OwnLogManager.class.getName());
    return Stream.of(
            MBeanServerFactory.findMBeanServer(null).isEmpty() ? "" : "JMX",
            FlightRecorder.isInitialized() ? "JFR" : "",
            LogManager.getLogManager() instanceof OwnLogManager ? "" : "logging")
        .filter(name -> !name.isEmpty())
        .toList();
  }

  static boolean hasBean() throws Exception {
    return ManagementFactory.getPlatformMBeanServer()
        .isRegistered(new ObjectName("io.github.jlockdep:type=Lockdep"));
  }

  static boolean rememberValidator() throws ReflectiveOperationException {
    Class<?> type = Class.forName("io.github.jlockdep.agent.internal.hooks.Watch", false, null);
    validator =
        new WeakReference<>(type.getField("validator").get(type.getField("current").get(null)));
    return validator.get() != null;
  }

  static boolean isClean() {
    System.gc();
    return validator.refersTo(null)
        && Thread.getAllStackTraces().keySet().stream()
            .noneMatch(thread -> thread.getName().startsWith("jlockdep"));
  }

  static boolean eventually(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; tries < 600 && !condition.call(); tries++) {
      Thread.sleep(100);
    }
    return condition.call();
  }
}

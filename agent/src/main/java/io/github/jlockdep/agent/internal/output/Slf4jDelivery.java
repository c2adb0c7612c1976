package io.github.jlockdep.agent.internal.output;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.model.Severity;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Hands one batch of messages to the application's SLF4J, on a thread that the agent can do
 * without. The thread ends with the batch, and takes with it whatever the logger has left in its
 * thread-locals, so nothing of jlockdep's keeps the logger's class loader alive.
 */
final class Slf4jDelivery implements Runnable {
  private static final String LOGGER_NAME = "jlockdep";
  private static final String FACTORY = "org.slf4j.LoggerFactory";

  /** How long the application gets to set up its logging itself, with settings of its own. */
  private static final long GRACE_NANOS = 2_000_000_000L;

  private static final long POLL_NANOS = 100_000_000;

  record Message(Severity severity, String text) {}

  private final List<Message> messages;
  private final Instrumentation instrumentation;
  private final Watch watch;
  private final Thread thread = Reporter.newThread(this, "jlockdep-slf4j");
  private volatile int delivered;
  private volatile long progressAt = System.nanoTime();
  private volatile boolean hurried;
  private volatile boolean abandoned;
  private volatile String failure = "the application has no SLF4J with a provider";

  Slf4jDelivery(List<Message> messages, Instrumentation instrumentation, Watch watch) {
    this.messages = messages;
    this.instrumentation = instrumentation;
    this.watch = watch;
  }

  void start() {
    thread.start();
  }

  boolean running() {
    return thread.isAlive();
  }

  long nanosWithoutProgress() {
    return System.nanoTime() - progressAt;
  }

  /** Ends the wait for the application to set up its logging. */
  void hurry() {
    if (!hurried) {
      hurried = true;
      LockSupport.unpark(thread);
    }
  }

  /** Stops the delivery, and returns what the logger has not taken, or not returned from. */
  List<Message> takeBack() {
    if (abandoned) {
      return List.of();
    }
    abandoned = true;
    return messages.subList(delivered, messages.size());
  }

  /** Why the thread ended with messages left. */
  String failure() {
    return failure;
  }

  @Override
  public void run() {
    watch.pause();
    try {
      long began = System.nanoTime();
      while (!deliverThroughAny(loadersInUse())) {
        if (hurried || System.nanoTime() - began > GRACE_NANOS) {
          deliverThroughAny(allLoaders());
          return;
        }
        progressAt = System.nanoTime();
        LockSupport.parkNanos(POLL_NANOS);
      }
    } catch (
        Throwable thrown) { // The application's handler of uncaught exceptions must not see it.
      failure = "SLF4J failed with " + nameOf(thrown);
    }
  }

  /** The loaders whose SLF4J the application has begun to use. */
  private List<ClassLoader> loadersInUse() {
    List<ClassLoader> loaders = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (type.getName().equals(FACTORY)) {
        add(loaders, type.getClassLoader());
      }
    }
    return loaders;
  }

  private List<ClassLoader> allLoaders() {
    Set<ClassLoader> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<ClassLoader> loaders = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (seen.add(type.getClassLoader())) {
        add(loaders, type.getClassLoader());
      }
    }
    return loaders;
  }

  /** The system loader goes first, since its logging outlives that of any deployment. */
  private static void add(List<ClassLoader> loaders, @Nullable ClassLoader loader) {
    ClassLoader system = ClassLoader.getSystemClassLoader();
    if (loader == null || loader == system) {
      loaders.add(0, system);
    } else {
      loaders.add(loader);
    }
  }

  private boolean deliverThroughAny(List<ClassLoader> loaders) {
    for (ClassLoader loader : loaders) {
      try {
        if (deliverThrough(Class.forName(FACTORY, false, loader))) {
          return true;
        }
      } catch (ClassNotFoundException ignored) {
        // Another loader may have it.
      } catch (ReflectiveOperationException | RuntimeException | LinkageError thrown) {
        failure = "SLF4J failed with " + nameOf(thrown);
      }
    }
    return false;
  }

  private boolean deliverThrough(Class<?> factory) throws ReflectiveOperationException {
    thread.setContextClassLoader(factory.getClassLoader());
    Method getLogger = factory.getMethod("getLogger", String.class);
    // While another thread sets SLF4J up, a stand-in would drop the messages.
    String provider = providerOf(factory);
    while (provider.equals("org.slf4j.helpers.SubstituteLoggerFactory") && !abandoned) {
      LockSupport.parkNanos(POLL_NANOS);
      provider = providerOf(factory);
    }
    if (provider.equals("org.slf4j.helpers.NOPLoggerFactory")) {
      return false;
    }
    Object logger = getLogger.invoke(null, LOGGER_NAME);
    for (int next = delivered; next < messages.size() && !abandoned; next++) {
      Message message = messages.get(next);
      // This overload takes the text as it is, and looks for no placeholders in it.
      Method log = getLogger.getReturnType().getMethod(levelOf(message.severity()), String.class);
      log.invoke(logger, message.text().stripTrailing().replace("\n", System.lineSeparator()));
      delivered = next + 1;
      progressAt = System.nanoTime();
    }
    return true;
  }

  private static String providerOf(Class<?> factory) throws ReflectiveOperationException {
    return factory.getMethod("getILoggerFactory").invoke(null).getClass().getName();
  }

  private static String levelOf(Severity severity) {
    return severity == Severity.ERROR ? "error" : severity == Severity.WARNING ? "warn" : "info";
  }

  private static String nameOf(Throwable thrown) {
    Throwable cause = thrown instanceof InvocationTargetException ? thrown.getCause() : null;
    return (cause == null ? thrown : cause).getClass().getName();
  }
}

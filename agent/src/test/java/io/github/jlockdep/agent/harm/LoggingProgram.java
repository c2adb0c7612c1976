package io.github.jlockdep.agent.harm;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/**
 * Uses slf4j-simple, which the tests send to standard output, in the way that its argument says.
 */
public final class LoggingProgram {
  private static final Object ORDERS = new Object();

  /** The logger's stream, which looks at the orders whenever it writes. */
  private static final class Appender extends PrintStream {
    Appender() {
      super(new FileOutputStream(FileDescriptor.out), true);
    }

    @Override
    public synchronized void println(String line) {
      synchronized (ORDERS) {
        super.println(line);
      }
    }
  }

  public static void main(String[] arguments) throws Exception {
    ClassLoader loader = LoggingProgram.class.getClassLoader();
    switch (arguments[0]) {
      case "plain" -> {
        log(loader, "starting");
        Thread.currentThread().setName("main {} ${x}");
        Inversion.invert();
      }
      case "cycle" -> {
        System.setOut(new Appender());
        log(loader, "starting");
        synchronized (ORDERS) {
          log(loader, "ordering");
        }
      }
      case "hang" -> hangInsideTheLogger(loader);
      case "hook" -> {
        log(loader, "starting");
        Runtime.getRuntime().addShutdownHook(new Thread(Inversion::invert));
      }
      default -> dropTheLoader(arguments);
    }
  }

  private static void log(ClassLoader loader, String message) {
    try {
      Method getLogger =
          loader.loadClass("org.slf4j.LoggerFactory").getMethod("getLogger", String.class);
      Object logger = getLogger.invoke(null, "shop");
      getLogger.getReturnType().getMethod("info", String.class).invoke(logger, message);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** Ends when standard input does, with two threads that hang for good. */
  private static void hangInsideTheLogger(ClassLoader loader) throws Exception {
    Appender appender = new Appender();
    System.setOut(appender);
    log(loader, "starting");
    Thread logging = new Thread(() -> log(loader, "logging"));
    Thread ordering =
        new Thread(
            () -> {
              synchronized (ORDERS) {
                logging.start();
                while (logging.getState() != Thread.State.BLOCKED) {
                  Thread.onSpinWait();
                }
                log(loader, "ordering");
              }
            });
    logging.setDaemon(true);
    ordering.setDaemon(true);
    ordering.start();
    System.in.read();
    Inversion.invert();
  }

  /** Waits for standard input to end, and then for the logger's loader to be collected. */
  private static void dropTheLoader(String[] jars) throws Exception {
    URL[] urls = {Path.of(jars[0]).toUri().toURL(), Path.of(jars[1]).toUri().toURL()};
    URLClassLoader loader = new URLClassLoader(urls, null);
    log(loader, "starting");
    Inversion.invert();
    System.in.read();
    loader.close();
    WeakReference<ClassLoader> dropped = new WeakReference<>(loader);
    loader = null;
    for (int i = 0; i < 300 && !dropped.refersTo(null); i++) {
      System.gc();
      Thread.sleep(100);
    }
    System.out.println(dropped.refersTo(null) ? "collected" : "kept alive");
  }
}

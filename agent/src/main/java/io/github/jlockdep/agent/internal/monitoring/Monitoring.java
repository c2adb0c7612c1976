package io.github.jlockdep.agent.internal.monitoring;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.output.Reporter;
import io.github.jlockdep.agent.internal.watched.WatchedJvm;
import io.github.jlockdep.core.internal.model.Finding;
import java.lang.instrument.Instrumentation;
import java.util.function.Supplier;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Joins JMX and JFR once the application has started them, and loads none of their classes before.
 */
public final class Monitoring {
  private final Instrumentation instrumentation;
  private final Watch watch;
  private final Supplier<@Nullable WatchedJvm> current;
  private volatile boolean joined;

  /** The supplier gives the session of the moment, which after a detach is another, or none. */
  public Monitoring(
      Instrumentation instrumentation, Watch watch, Supplier<@Nullable WatchedJvm> current) {
    this.current = current;
    this.instrumentation = instrumentation;
    this.watch = watch;
  }

  public static void record(Finding finding) {
    if (inUse("jdk.jfr.internal") && FlightRecorder.isInitialized()) {
      FindingEvent.emit(finding);
    }
  }

  /** Registers the MXBean if the time has come. */
  public void look() {
    if (joined || !inUse("com.sun.jmx.mbeanserver")) {
      return;
    }
    try {
      if (LockdepBean.platformServerExists(instrumentation)) {
        joined = true;
        // The server calls the application's listeners, which must not hold up the reporter.
        Reporter.newThread(this::updateBean, "jlockdep-jmx").start();
      }
    } catch (ReflectiveOperationException | RuntimeException failure) {
      joined = true;
      missing(failure);
    }
  }

  /** Call it once the JVM is no longer watched. */
  public void leave() {
    if (joined) {
      updateBean();
    }
  }

  private void updateBean() {
    watch.pause();
    try {
      LockdepBean.update(current);
    } catch (Exception failure) {
      missing(failure);
    }
  }

  private void missing(Exception failure) {
    watch.outbox.noticeOnce("no-mxbean", "the MXBean is not available: " + failure);
  }

  @SuppressWarnings("deprecation") // Its successor does not look into the boot loader.
  private static boolean inUse(String packageName) {
    return Package.getPackage(packageName) != null;
  }
}

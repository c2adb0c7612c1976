package io.github.jlockdep.agent.internal.output;

import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.agent.internal.output.Slf4jDelivery.Message;
import io.github.jlockdep.core.internal.model.Notice;
import io.github.jlockdep.core.internal.model.Severity;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shows everything through the application's SLF4J. The logger may be part of the very hang that is
 * to be reported, so the reporter never calls it: it starts a {@link Slf4jDelivery}, looks back on
 * it at each round, and writes to standard error whatever does not get through.
 */
final class Slf4jConsole implements Console {
  private static final long PATIENCE_NANOS = 5_000_000_000L;
  private static final long POLL_NANOS = 1_000_000;
  private static final String STUCK = "SLF4J has not answered for 5 s";

  private final Instrumentation instrumentation;
  private final Watch watch;
  private final Console stderr;
  private final List<Message> waiting = new ArrayList<>();
  private @Nullable Slf4jDelivery delivery;
  private boolean fellBack;
  private @Nullable Notice unreported;

  private Slf4jConsole(Instrumentation instrumentation, Watch watch, Console stderr) {
    this.stderr = stderr;
    this.instrumentation = instrumentation;
    this.watch = watch;
  }

  /** With this return type, the verifier has no cause to load the class for other consoles. */
  static Console of(Instrumentation instrumentation, Watch watch, Console stderr) {
    return new Slf4jConsole(instrumentation, watch, stderr);
  }

  @Override
  public void print(Severity severity, String text) {
    waiting.add(new Message(severity, text));
  }

  @Override
  public @Nullable Notice catchUp(boolean wait) {
    long began = System.nanoTime();
    while (advance(wait, wait && System.nanoTime() - began > PATIENCE_NANOS) && wait) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    Notice notice = unreported;
    unreported = null;
    return notice;
  }

  @Override
  public void close() {
    catchUp(true);
    stderr.close();
  }

  /** Tells whether messages are still under way. */
  private boolean advance(boolean hurry, boolean outOfTime) {
    Slf4jDelivery current = delivery;
    if (current == null) {
      return !waiting.isEmpty() && start();
    }
    if (!current.running()) {
      fallBack(current.takeBack(), current.failure());
      delivery = null;
      return advance(hurry, outOfTime);
    }
    if (outOfTime || current.nanosWithoutProgress() > PATIENCE_NANOS) {
      // The stuck delivery stays, so that no further thread gets stuck beside it.
      fallBack(current.takeBack(), STUCK);
      fallBackWithWaiting(STUCK);
      return false;
    }
    if (hurry) {
      current.hurry();
    }
    return true;
  }

  private boolean start() {
    Slf4jDelivery next;
    try {
      if (shutdownHooksHaveBegun()) {
        fallBackWithWaiting("the JVM is shutting down, and its logging may have stopped");
        return false;
      }
      next = new Slf4jDelivery(List.copyOf(waiting), instrumentation, watch);
      next.start();
    } catch (SecurityException refused) {
      fallBackWithWaiting("the security manager allows no thread for SLF4J");
      return false;
    } catch (OutOfMemoryError noThread) {
      fallBackWithWaiting("no thread can be started for SLF4J");
      return false;
    }
    delivery = next;
    waiting.clear();
    return true;
  }

  private static boolean shutdownHooksHaveBegun() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException tooLate) {
      return true;
    }
  }

  private void fallBackWithWaiting(String reason) {
    fallBack(waiting, reason);
    waiting.clear();
  }

  private void fallBack(List<Message> messages, String reason) {
    if (!messages.isEmpty() && !fellBack) {
      fellBack = true;
      unreported = new Notice("slf4j-unavailable", "log=slf4j falls back to stderr: " + reason);
      stderr.print(Severity.WARNING, Publisher.textOf(unreported));
    }
    for (Message message : messages) {
      stderr.print(message.severity(), message.text());
    }
  }
}

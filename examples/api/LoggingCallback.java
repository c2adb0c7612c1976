import io.github.jlockdep.LockContext;
import io.github.jlockdep.Scope;

/**
 * Any code may log, so an appender is like an interrupt handler. Nothing logs under CONFIG in this
 * run, but the day that something does, it can deadlock with reopen().
 */
public class LoggingCallback {
  static final LockContext LOGGING = LockContext.interrupt("logging", 0);
  static final Object APPENDER = new Object();
  static final Object CONFIG = new Object();

  static void log(String message) {
    try (Scope callback = LOGGING.enter()) {
      synchronized (APPENDER) {
        // Writes the message.
      }
    }
  }

  static void reopen() {
    try (Scope neverLogs = LOGGING.mask()) {
      synchronized (APPENDER) {
        synchronized (CONFIG) {
          // Reads the name of the file.
        }
      }
    }
  }

  static void reconfigure() {
    synchronized (CONFIG) { // unsafe-lock-order: APPENDER leads here, and logging is enabled.
      // Changes the name of the file.
    }
  }

  public static void main(String[] args) {
    log("started");
    reopen();
    reconfigure();
  }
}

// expect: circular-dependency
// mentions: AsyncAppenderBase Worker put
// tags: resources
// deps: ch.qos.logback:logback-classic:1.4.14
// prove: hang
// source: https://github.com/qos-ch/logback/issues/788

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;

/**
 * The appender behind the bounded queue logs, so the only thread that takes from the queue also
 * puts into it. That works until other threads have filled the queue.
 */
public class LogbackWorkerLogsToItself {
  static final Logger LOG = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);

  static class Masker extends AppenderBase<ILoggingEvent> {
    @Override
    protected void append(ILoggingEvent event) {
      if (event.getMessage().startsWith("card")) {
        Scenario.meet();
        LockSupport.parkNanos(200_000_000); // Time for the other thread to fill the queue.
        LOG.warn("masked a number");
      }
    }
  }

  static void burst() {
    Scenario.meet();
    for (int i = 0; i < 20; i++) {
      LOG.warn("late delivery {}", i);
    }
  }

  public static void main(String[] args) throws Exception {
    LoggerContext context = LOG.getLoggerContext();
    Masker masker = new Masker();
    masker.setContext(context);
    masker.start();
    AsyncAppender async = new AsyncAppender();
    async.setContext(context);
    async.setQueueSize(8);
    async.addAppender(masker);
    async.start();
    LOG.detachAndStopAllAppenders();
    LOG.addAppender(async);

    Scenario.run(
        args,
        () -> {
          LOG.warn("card 1234 refused");
          Thread.sleep(1_000);
        },
        LogbackWorkerLogsToItself::burst);
    context.stop();
  }
}

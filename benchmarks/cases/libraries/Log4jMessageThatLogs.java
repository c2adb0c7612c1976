// expect: circular-dependency
// mentions: callAppenders doAppend toString
// tolerate: callAppenders toString
// tolerate: org.apache.log4j.Priority org.apache.log4j.Level
// tags: locks
// deps: log4j:log4j:1.2.17
// prove: hang
// source:
// https://github.com/cmu-pasta/fray-benchmark/blob/6cc3de1c6359156e9e6821cd808458e34bc67152/bms/JaConTeBe/docs/bugList.html

import java.io.Writer;
import java.util.concurrent.locks.LockSupport;
import org.apache.log4j.Appender;
import org.apache.log4j.Logger;
import org.apache.log4j.PatternLayout;
import org.apache.log4j.WriterAppender;

/**
 * Bug 41214. A log call locks the logger and then its appender, and renders the message under both.
 * A toString that logs then wants the root logger, whose holder is waiting for the same appender.
 */
public class Log4jMessageThatLogs {
  static class Invoice {
    @Override
    public String toString() {
      Scenario.meet();
      LockSupport.parkNanos(200_000_000); // Time for the other thread to lock the root logger.
      Logger.getLogger("tax").warn("no rate for this region");
      return "invoice 17";
    }
  }

  public static void main(String[] args) throws Exception {
    Appender shared = new WriterAppender(new PatternLayout("%c %m%n"), Writer.nullWriter());
    Logger.getRootLogger().addAppender(shared);
    Logger billing = Logger.getLogger("billing");
    billing.setAdditivity(false);
    billing.addAppender(shared);

    Scenario.run(
        args,
        () -> billing.info(new Invoice()),
        () -> {
          Scenario.meet();
          Logger.getLogger("web").info("request served");
        });
  }
}

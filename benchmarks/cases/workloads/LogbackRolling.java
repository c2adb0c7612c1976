// expect: none
// deps: ch.qos.logback:logback-classic:1.6.8
// tags: locks

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Threads that log through Logback to two rolling files, one written directly and one through a
 * queue and compressed, while levels change. The checksum is read back from the files.
 */
public class LogbackRolling {
  static final int THREADS = 3;
  static final int WARM_UP = Work.scaled(200_000);
  static final int MEASURED = Work.scaled(400_000);
  static final String CONFIG =
      """
      <configuration>
        <property name="LINE" value="%d %-5level [%thread] | %logger{20} %X{order} %msg%n%ex{2}"/>
        <appender name="app" class="ch.qos.logback.core.rolling.RollingFileAppender">
          <file>${logs}/app.log</file>
          <immediateFlush>false</immediateFlush>
          <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
            <fileNamePattern>${logs}/app.%d.%i.log</fileNamePattern>
            <maxFileSize>8MB</maxFileSize>
            <maxHistory>7</maxHistory>
          </rollingPolicy>
          <encoder><pattern>${LINE}</pattern></encoder>
        </appender>
        <appender name="audit" class="ch.qos.logback.core.rolling.RollingFileAppender">
          <file>${logs}/audit.log</file>
          <rollingPolicy class="ch.qos.logback.core.rolling.FixedWindowRollingPolicy">
            <fileNamePattern>${logs}/audit.%i.log.gz</fileNamePattern>
            <maxIndex>20</maxIndex>
          </rollingPolicy>
          <triggeringPolicy class="ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy">
            <maxFileSize>${auditSize}</maxFileSize>
            <checkIncrement>10 milliseconds</checkIncrement>
          </triggeringPolicy>
          <encoder><pattern>${LINE}</pattern></encoder>
        </appender>
        <appender name="queue" class="ch.qos.logback.classic.AsyncAppender">
          <discardingThreshold>0</discardingThreshold>
          <maxFlushTime>0</maxFlushTime>
          <appender-ref ref="audit"/>
        </appender>
        <logger name="audit" additivity="false"><appender-ref ref="queue"/></logger>
        <root level="info"><appender-ref ref="app"/></root>
      </configuration>
      """;

  public static void main(String[] args) throws Exception {
    Path home = Files.createTempDirectory("logback");
    Path logs = home.resolve("logs");
    Path config = Files.writeString(home.resolve("logback.xml"), CONFIG);
    System.setProperty("logs", logs.toString());
    // So that any amount of work rolls the audit log over, and none overflows its window.
    System.setProperty("auditSize", Work.scaled(2_048) + "KB");
    System.setProperty("logback.configurationFile", config.toString());
    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    inParallel(clerk -> work(context, clerk, WARM_UP));

    long began = Work.steadyBegins();
    inParallel(clerk -> work(context, clerk, MEASURED));
    long steady = Work.steadyEnds(began);

    context.stop();
    long checksum = readBack(logs);
    Work.done(checksum, steady);
  }

  static long work(LoggerContext context, int clerk, int orders) {
    Logger audit = LoggerFactory.getLogger("audit");
    String desk = "com.example.shop.desk" + clerk;
    for (int order = 0; order < orders; order++) {
      if (order % 5_000 == 0) {
        context.getLogger(desk).setLevel(order % 25_000 == 0 ? Level.DEBUG : Level.INFO);
      }
      Logger log = LoggerFactory.getLogger(desk + ".Till" + order % 8);
      MDC.put("order", clerk + "-" + order);
      log.info("sold {} at {}", order % 7, order % 997);
      log.debug("stock is {}", order % 13);
      if (order % 20 == 0) {
        audit.info("checked by {}", clerk);
      }
      if (order % 1_000 == 0) {
        log.warn("payment refused", new IllegalStateException("card " + order));
      }
      MDC.remove("order");
    }
    return orders;
  }

  /** Adds up every logged event, less its time and thread, whichever file it landed in. */
  static long readBack(Path logs) throws IOException {
    List<Path> files;
    try (Stream<Path> listing = Files.list(logs)) {
      files = listing.toList();
    }
    if (files.stream().noneMatch(file -> file.toString().endsWith(".gz"))) {
      throw new IllegalStateException("no rollover: " + files);
    }
    long sum = 0;
    for (Path file : files) {
      try (InputStream raw = Files.newInputStream(file);
          InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
        sum +=
            new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
                .lines()
                .filter(line -> line.indexOf('|') >= 0)
                .mapToLong(line -> line.substring(line.indexOf('|')).hashCode())
                .sum();
      }
    }
    return sum;
  }

  interface Task {
    long run(int thread) throws Exception;
  }

  /** Runs the task once on each thread. The results are added up, so their order is free. */
  static long inParallel(Task task) throws Exception {
    List<Callable<Long>> calls = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      int thread = i;
      calls.add(() -> task.run(thread));
    }
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      long sum = 0;
      for (Future<Long> result : threads.invokeAll(calls)) {
        sum += result.get();
      }
      return sum;
    } finally {
      threads.shutdown();
    }
  }
}

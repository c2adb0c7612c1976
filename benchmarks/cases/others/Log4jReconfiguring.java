// expect: none
// deps: org.apache.logging.log4j:log4j-core:2.26.1
// tags: locks

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.ThreadContext;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;

/** Log4j 2 writes to rolling and asynchronous appenders while it is being reconfigured. */
public class Log4jReconfiguring {
  static final int THREADS = 4;
  static final int WARM_UP = 2_000;
  static final int MEASURED = 20_000;

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("log4j");
    String xml =
        """
        <Configuration>
          <Appenders>
            <RollingFile name="rolling" fileName="DIR/app.log" filePattern="DIR/app-%i.log.gz">
              <PatternLayout pattern="%d %p %c [%t] %X %m%n"/>
              <SizeBasedTriggeringPolicy size="1MB"/>
            </RollingFile>
            <RandomAccessFile name="audit" fileName="DIR/audit.log" immediateFlush="false"/>
            <Async name="async"><AppenderRef ref="audit"/></Async>
          </Appenders>
          <Loggers>
            <Root level="info"><AppenderRef ref="rolling"/><AppenderRef ref="async"/></Root>
          </Loggers>
        </Configuration>
        """;
    Path file = folder.resolve("log4j2.xml");
    Files.writeString(file, xml.replace("DIR", folder.toString()));
    LoggerContext context = Configurator.initialize("shop", null, file.toUri());
    long checksum = inParallel(worker -> work(context, worker, WARM_UP));

    long began = System.nanoTime();
    checksum += inParallel(worker -> work(context, THREADS + worker, MEASURED));
    long steady = System.nanoTime() - began;

    LogManager.shutdown();
    System.out.println("checksum " + checksum);
    System.out.println("steady_ms " + steady / 1_000_000);
  }

  static long work(LoggerContext context, int worker, int events) {
    long sum = 0;
    ThreadContext.put("worker", "w" + worker);
    for (int i = 0; i < events; i++) {
      Logger logger = context.getLogger("shop.part" + i % 50);
      logger.info("order {} of worker {}", i, worker);
      if (i % 1_000 == 0) {
        logger.warn("order failed", new IllegalStateException("order " + i));
      }
      if (worker % THREADS == 0 && i % 5_000 == 1_000) {
        context.reconfigure();
      }
      sum += logger.getName().hashCode();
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

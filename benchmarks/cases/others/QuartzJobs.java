// expect: none
// deps: org.quartz-scheduler:quartz:2.5.2
// tags: locks

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.quartz.DisallowConcurrentExecution;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobDetail;
import org.quartz.JobExecutionContext;
import org.quartz.Scheduler;
import org.quartz.SimpleScheduleBuilder;
import org.quartz.Trigger;
import org.quartz.TriggerBuilder;
import org.quartz.impl.StdSchedulerFactory;

/** Threads schedule, pause and resume repeating Quartz jobs, and wait for their runs. */
public class QuartzJobs {
  static final int THREADS = 4;
  static final int WARM_UP = 50;
  static final int MEASURED = 600;

  public static void main(String[] args) throws Exception {
    Properties settings = new Properties();
    settings.setProperty("org.quartz.threadPool.threadCount", "3");
    settings.setProperty("org.quartz.jobStore.misfireThreshold", "600000");
    settings.setProperty("org.quartz.scheduler.idleWaitTime", "1000");
    Scheduler scheduler = new StdSchedulerFactory(settings).getScheduler();
    scheduler.start();
    long checksum = inParallel(worker -> work(scheduler, worker, WARM_UP));

    long began = System.nanoTime();
    checksum += inParallel(worker -> work(scheduler, THREADS + worker, MEASURED));
    long steady = System.nanoTime() - began;

    scheduler.shutdown(true);
    System.out.println("checksum " + checksum);
    System.out.println("steady_ms " + steady / 1_000_000);
  }

  @DisallowConcurrentExecution
  public static class Billing implements Job {
    @Override
    public void execute(JobExecutionContext context) {
      var data = context.getMergedJobDataMap();
      ((AtomicLong) data.get("sum")).addAndGet(data.getInt("amount"));
      ((CountDownLatch) data.get("runs")).countDown();
    }
  }

  static long work(Scheduler scheduler, int worker, int jobs) throws Exception {
    AtomicLong sum = new AtomicLong();
    CountDownLatch runs = new CountDownLatch(3 * jobs);
    for (int i = 0; i < jobs; i++) {
      JobDetail job = JobBuilder.newJob(Billing.class).withIdentity("j" + i, "w" + worker).build();
      job.getJobDataMap().putAll(Map.of("sum", sum, "runs", runs, "amount", i));
      var thrice = SimpleScheduleBuilder.simpleSchedule().withIntervalInMilliseconds(1);
      Trigger trigger = TriggerBuilder.newTrigger().withSchedule(thrice.withRepeatCount(2)).build();
      scheduler.scheduleJob(job, trigger);
      if (i % 10 == 0) {
        scheduler.pauseJob(job.getKey());
        scheduler.resumeJob(job.getKey());
      }
    }
    runs.await();
    return sum.get();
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

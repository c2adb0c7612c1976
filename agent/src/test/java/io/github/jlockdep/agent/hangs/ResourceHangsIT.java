package io.github.jlockdep.agent.hangs;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jlockdep.agent.harness.Fork;
import io.github.jlockdep.agent.harness.Jdk;
import io.github.jlockdep.agent.harness.OnEachJdk;
import io.github.jlockdep.agent.harness.Outcome;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.io.TempDir;

/** What only the hooks can tell of threads that stand still on permits, queues and timed waits. */
class ResourceHangsIT {
  static class Stuck {
    static final Semaphore PERMITS = new Semaphore(2);
    static final Semaphore THROTTLE = new Semaphore(2);
    static final BlockingQueue<String> INBOX = new LinkedBlockingQueue<>();
    static final Lock LEFT = new ReentrantLock();
    static final Lock RIGHT = new ReentrantLock();
    static final Object SESSION = new Object();
    static final CyclicBarrier BORROWED = new CyclicBarrier(2);
    static final CyclicBarrier LOCKED = new CyclicBarrier(2);

    interface Work {
      void run() throws Exception;
    }

    public static void main(String[] arguments) {
      start("borrower-1", Stuck::borrowTwice);
      start("borrower-2", Stuck::borrowTwice);
      start("patient-1", () -> lockBoth(LEFT, RIGHT));
      start("patient-2", () -> lockBoth(RIGHT, LEFT));
      start("throttled", Stuck::handOn);
      start("reader", Stuck::read);
    }

    static void borrowTwice() throws Exception {
      PERMITS.acquire();
      BORROWED.await();
      PERMITS.acquire();
    }

    static void lockBoth(Lock first, Lock second) throws Exception {
      first.lock();
      LOCKED.await();
      while (!second.tryLock(300, TimeUnit.MILLISECONDS)) {
        Thread.onSpinWait();
      }
    }

    /** Waits for slow work, as far as anyone can tell. */
    static void handOn() throws Exception {
      while (true) {
        THROTTLE.acquire();
      }
    }

    static void read() throws Exception {
      synchronized (SESSION) {
        INBOX.take();
      }
    }

    static void start(String name, Work work) {
      Callable<Void> task =
          () -> {
            work.run();
            return null;
          };
      new Thread(new FutureTask<>(task), name).start();
    }
  }

  @OnEachJdk
  void namesWhatEachThreadWaitsFor(Jdk jdk, @TempDir Path folder) throws Exception {
    try (Outcome target = new Fork(jdk, folder).options("stall=1").start(Stuck.class)) {
      target.awaitUntil(it -> it.stderr().split("This has happened").length > 2);
      String pid = String.valueOf(target.process().pid());
      String held =
          new Fork(jdk, folder)
              .withoutAgent()
              .run("-jar", Fork.JAR.toString(), "held", pid)
              .endedWell()
              .stdout();

      assertThat(target.stderr())
          .containsPattern("waits for a permit of \\S*PERMITS, whose permits are held by")
          .containsPattern("waits to lock \\S*LEFT, which is held by \"patient-1\"")
          .doesNotContain("throttled");
      assertThat(held)
          .containsPattern("borrower-1 .* holds .*a permit of \\S*PERMITS")
          .containsPattern("borrower-1 .* awaits .*a permit of \\S*PERMITS")
          .containsPattern("reader .* awaits .*an item in queue \\S*INBOX .*Stuck.read");
    }
  }
}

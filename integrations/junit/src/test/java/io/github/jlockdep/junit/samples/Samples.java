package io.github.jlockdep.junit.samples;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.jlockdep.junit.ExpectFinding;
import io.github.jlockdep.junit.LockdepExtension;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Tests as users write them. Many are meant to fail, so only forked JVMs run them. */
public final class Samples {
  private Samples() {}

  static void nest(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
        Thread.onSpinWait();
      }
    }
  }

  @ExtendWith(LockdepExtension.class)
  @TestMethodOrder(MethodOrderer.MethodName.class)
  public static class InTurn {
    static final Object FIRST = new Object();
    static final Object SECOND = new Object();
    static final Object LEFT = new Object();
    static final Object RIGHT = new Object();
    static final Object UP = new Object();
    static final Object DOWN = new Object();
    static final Lock LEAKED = new ReentrantLock();
    static final Lock LEAKED_ON_PURPOSE = new ReentrantLock();

    @AfterAll
    static void release() {
      LEAKED_ON_PURPOSE.unlock();
    }

    @Test
    void a1Forward() {
      nest(FIRST, SECOND);
    }

    @RepeatedTest(value = 2, name = "backward {currentRepetition}")
    void a2Backward() {
      nest(SECOND, FIRST);
    }

    @Test
    @ExpectFinding("circular-dependency")
    void expects() {
      nest(LEFT, RIGHT);
      nest(RIGHT, LEFT);
    }

    @Test
    @ExpectFinding("lock-held-at-exit")
    void leaksAsExpected() {
      LEAKED_ON_PURPOSE.lock();
    }

    @Test
    @ExpectFinding("circular-dependency")
    void expectsInVain() {}

    @TestFactory
    Stream<DynamicTest> factory() {
      return Stream.of(
          dynamicTest("up", () -> nest(UP, DOWN)), dynamicTest("down", () -> nest(DOWN, UP)));
    }

    @Test
    void leaks() {
      LEAKED.lock();
    }

    @Test
    void quietAfterTheLeak() {}
  }

  /** All three run at once, and the guilty one acts on a thread that it starts. */
  @ExtendWith(LockdepExtension.class)
  @Execution(ExecutionMode.CONCURRENT)
  public static class AtOnce {
    static final Object EAST = new Object();
    static final Object WEST = new Object();
    static final CyclicBarrier STEP = new CyclicBarrier(3);

    static void meet() throws Exception {
      STEP.await(3, TimeUnit.MINUTES);
    }

    @Test
    void opens() throws Exception {
      nest(EAST, WEST);
      meet();
      meet();
    }

    @Test
    void closes() throws Exception {
      meet();
      Thread worker = new Thread(() -> nest(WEST, EAST));
      worker.start();
      worker.join();
      meet();
    }

    @Test
    void standsBy() throws Exception {
      meet();
      meet();
    }
  }

  public static class OnJunit4 {
    static final Object OLD = new Object();
    static final Object OLDER = new Object();

    @org.junit.Test
    public void one() {
      nest(OLD, OLDER);
    }

    @org.junit.Test
    public void other() {
      nest(OLDER, OLD);
    }
  }
}

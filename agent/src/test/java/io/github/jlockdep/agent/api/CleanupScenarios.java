package io.github.jlockdep.agent.api;

import static io.github.jlockdep.agent.api.Steps.monitor;
import static io.github.jlockdep.agent.api.Steps.under;

import io.github.jlockdep.Lockdep;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The JVM's context {@code cleanup}. The JVM must have little room for direct buffers. */
@SuppressWarnings("removal")
final class CleanupScenarios {
  static final String FLAG = "-XX:MaxDirectMemorySize=8m";

  private CleanupScenarios() {}

  @Gives(
      value = "inconsistent-lock-state warning",
      saying = {"cleanup", "{..?."})
  static void waitsForMemoryUnderALockThatACleanerTakes() throws Exception {
    Object lock = monitor("pool");
    inCleaner(lock);
    under(lock, CleanupScenarios::runOutOfDirectMemory);
  }

  @Gives
  static void allocatesWithoutWaitingUnderSuchALock() throws Exception {
    Object lock = monitor("pool");
    inCleaner(lock);
    under(lock, () -> ByteBuffer.allocateDirect(16));
  }

  @Gives
  static void waitsForMemoryUnderAnotherObjectOfTheClass() throws Exception {
    inCleaner(monitor("pool"));
    under(monitor("pool"), CleanupScenarios::runOutOfDirectMemory);
  }

  @Gives
  static void theOwnerRunsTheCleaningActionItself() throws Exception {
    Object lock = monitor("pool");
    Cleaner.create().register(lock, () -> take(lock)).clean();
    under(lock, CleanupScenarios::runOutOfDirectMemory);
  }

  @Gives("inconsistent-lock-state warning")
  static void waitsForFinalizersUnderALockThatOneTakes() throws Exception {
    Object lock = monitor("registry");
    under(lock, System::runFinalization);
    CountDownLatch finalized = new CountDownLatch(1);
    new Object() {
      @Override
      protected void finalize() {
        take(lock);
        finalized.countDown();
      }
    };
    collectUntil(finalized);
  }

  private static void inCleaner(Object lock) throws Exception {
    CountDownLatch cleaned = new CountDownLatch(1);
    Runnable action =
        () -> {
          take(lock);
          cleaned.countDown();
        };
    Cleaner.create().register(new Object(), action);
    collectUntil(cleaned);
  }

  private static void take(Object lock) {
    synchronized (lock) {
      Lockdep.assertHeld(lock);
    }
  }

  private static void collectUntil(CountDownLatch done) throws Exception {
    do {
      System.gc();
    } while (!done.await(20, TimeUnit.MILLISECONDS));
  }

  private static void runOutOfDirectMemory() {
    for (int i = 0; i < 2; i++) {
      ByteBuffer.allocateDirect(5 << 20);
    }
  }
}

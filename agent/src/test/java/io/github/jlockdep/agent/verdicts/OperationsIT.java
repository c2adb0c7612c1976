package io.github.jlockdep.agent.verdicts;

import static io.github.jlockdep.agent.verdicts.Batch.CYCLE_ERROR;
import static io.github.jlockdep.agent.verdicts.Batch.QUIET;
import static io.github.jlockdep.agent.verdicts.Batch.RECURSION_ERROR;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every operation of the JDK's locks, however it is called. */
class OperationsIT {
  private static final String OTHER = "static final Object OTHER = new Object();\n";
  private static final String STAMPED =
      OTHER + "static final StampedLock S = new StampedLock();\nstatic volatile long handed;";
  private static final String TOUCH = "synchronized (OTHER) {}\n";
  private static final String INTERRUPTED =
      "Thread.currentThread().interrupt(); try { %s check(false); } catch (InterruptedException expected) {}\n";

  private final Batch batch = new Batch();

  private enum Held {
    NOTHING,
    READ,
    WRITE
  }

  @TestFactory
  Stream<DynamicNode> verdicts(@TempDir Path folder) throws Exception {
    addStampedAcquisitions();
    addStampedConversionsAndReleases();
    addWaits();
    addAwaits();
    addIndirectLocking();
    addFaults();
    return batch.run(folder);
  }

  private void addStampedAcquisitions() {
    for (Held mode : List.of(Held.READ, Held.WRITE)) {
      String word = mode == Held.READ ? "Read" : "Write";
      String lower = word.toLowerCase(Locale.ROOT);
      String release = "check(S.tryUnlock" + word + "());";
      for (String call :
          List.of(
              "S." + lower + "Lock();",
              "S." + lower + "LockInterruptibly();",
              "S.as" + word + "Lock().lock();",
              "S.asReadWriteLock()." + lower + "Lock().lockInterruptibly();",
              "S.try" + word + "Lock();",
              "S.try" + word + "Lock(1, TimeUnit.MINUTES);",
              "S.as" + word + "Lock().tryLock();",
              "S.tryConvertTo" + word + "Lock(S.tryOptimisticRead());")) {
        leaves(call, mode, release);
        batch.add(
            "waits for the lock: " + call,
            call.contains(".try") ? QUIET : CYCLE_ERROR,
            STAMPED,
            "S.writeLock();" + TOUCH + "S.tryUnlockWrite();",
            "synchronized (OTHER) {" + call + release + "}");
      }
      leaves(INTERRUPTED.formatted("S." + lower + "LockInterruptibly();"), Held.NOTHING, "");
      leaves(
          INTERRUPTED.formatted("S.try" + word + "Lock(1, TimeUnit.MINUTES);"), Held.NOTHING, "");
      leaves(
          "long s = S.writeLock(); check(S.try" + word + "Lock() == 0); S.unlock(s);",
          Held.NOTHING,
          "");
    }
    leaves("check(S.validate(S.tryOptimisticRead()));", Held.NOTHING, "");
    String twice = "S.readLock(); S.readLock(); S.tryUnlockRead(); S.tryUnlockRead();";
    batch.add("second read without a writer", QUIET, STAMPED, twice);
    batch.add(
        "second read with a writer", RECURSION_ERROR, STAMPED, twice, "S.unlock(S.writeLock());");
  }

  private void addStampedConversionsAndReleases() {
    for (String from : List.of("S.readLock()", "S.writeLock()")) {
      leaves("S.tryConvertToWriteLock(" + from + ");", Held.WRITE, "check(S.tryUnlockWrite());");
      leaves("S.tryConvertToReadLock(" + from + ");", Held.READ, "check(S.tryUnlockRead());");
      leaves("S.tryConvertToOptimisticRead(" + from + ");", Held.NOTHING, "");
      leaves("S.unlock(" + from + ");", Held.NOTHING, "");
      // The join is timed: an untimed one under the lock would be a wait of its own to report.
      String handOff =
          "Thread other = new Thread(() -> S.unlock(handed)); other.start(); other.join(600_000);";
      leaves("handed = " + from + ";" + handOff, Held.NOTHING, "");
    }
    leaves("S.unlockRead(S.readLock());", Held.NOTHING, "");
    leaves("S.unlockWrite(S.writeLock());", Held.NOTHING, "");
    leaves("S.readLock(); S.tryUnlockRead();", Held.NOTHING, "");
    leaves("S.writeLock(); S.tryUnlockWrite();", Held.NOTHING, "");
    leaves("S.readLock(); S.asReadLock().unlock();", Held.NOTHING, "");
    leaves("S.writeLock(); S.asWriteLock().unlock();", Held.NOTHING, "");
    leaves("S.unlock(S.tryConvertToWriteLock(S.readLock()));", Held.NOTHING, "");
    leaves(
        "long s = S.readLock(); S.tryReadLock(); check(S.tryConvertToWriteLock(s) == 0); S.tryUnlockRead();",
        Held.READ,
        "check(S.tryUnlockRead());");
    leaves("S.writeLock(); check(!S.tryUnlockRead());", Held.WRITE, "check(S.tryUnlockWrite());");
  }

  /** Shows what the code leaves held: any mode makes an edge, and only a writer makes a gate. */
  private void leaves(String code, Held held, String release) {
    batch.add(
        "holds " + held + " after " + code,
        held == Held.NOTHING ? QUIET : CYCLE_ERROR,
        STAMPED,
        "synchronized (OTHER) { S.unlock(S.writeLock()); }",
        code + TOUCH + release);
    if (held != Held.NOTHING) {
      batch.add(
          "is a gate of mode " + held + " after " + code,
          held == Held.WRITE ? QUIET : CYCLE_ERROR,
          STAMPED + "static final Object THIRD = new Object();",
          "S.readLock(); synchronized (OTHER) { synchronized (THIRD) {} } S.tryUnlockRead();",
          code + "synchronized (THIRD) {" + TOUCH + "}" + release);
    }
  }

  private void addWaits() {
    String members =
        OTHER
            + "interface Waiter { void await(long millis) throws Exception; }\n"
            + "interface Marker {}\n"
            + "static class Sub implements Marker { void pause() throws Exception { super.wait(1); } }\n"
            + "static final Sub L = new Sub();";
    for (String call :
        List.of(
            "L.wait(1);",
            "L.wait(0, 1);",
            INTERRUPTED.formatted("L.wait();"),
            "((Marker) L).wait(1);",
            "L.pause();",
            "TimeUnit.MILLISECONDS.timedWait(L, 1);",
            "Waiter waiter = L::wait; waiter.await(1);",
            "Object.class.getMethod(\"wait\", long.class).invoke(L, 1L);")) {
      batch.add(
          "on the outer monitor: " + call,
          CYCLE_ERROR,
          members,
          "synchronized (L) { synchronized (OTHER) {" + call + "} }");
      batch.add(
          "on the inner monitor: " + call,
          QUIET,
          members,
          "synchronized (OTHER) { synchronized (L) {" + call + "} }");
    }
  }

  private void addAwaits() {
    for (String lock :
        List.of(
            "new ReentrantLock()",
            "new ReentrantLock(true) {}",
            "new ReentrantReadWriteLock().writeLock()")) {
      String members =
          OTHER
              + "interface Waiter { long await(long nanos) throws Exception; }\n"
              + "static final Lock L = "
              + lock
              + ";\nstatic final Condition C = L.newCondition();";
      for (String call :
          List.of(
              "C.awaitNanos(1);",
              "C.await(1, TimeUnit.MILLISECONDS);",
              "C.awaitUntil(new Date());",
              "Waiter waiter = C::awaitNanos; waiter.await(1);",
              "Condition.class.getMethod(\"awaitNanos\", long.class).invoke(C, 1L);")) {
        String name = lock + ", " + call;
        batch.add(
            "on the outer lock: " + name,
            CYCLE_ERROR,
            members,
            "L.lock(); synchronized (OTHER) {" + call + "} L.unlock();");
        batch.add(
            "on the inner lock: " + name,
            QUIET,
            members,
            "synchronized (OTHER) { L.lock(); " + call + " L.unlock(); }");
      }
      for (String call : List.of("C.await();", "C.awaitUninterruptibly();")) {
        String signaller =
            "Thread signaller = new Thread(() -> { L.lock(); C.signal(); L.unlock(); }); L.lock(); signaller.start();";
        batch.add(
            "untimed, on the outer lock: " + lock + ", " + call,
            CYCLE_ERROR,
            members,
            signaller + "synchronized (OTHER) {" + call + "} L.unlock(); signaller.join();");
        batch.add(
            "untimed, alone: " + lock + ", " + call,
            QUIET,
            members,
            signaller + call + TOUCH + "L.unlock(); signaller.join();");
      }
    }
  }

  private void addIndirectLocking() {
    String members =
        OTHER
            + "static class Sub extends ReentrantLock { @Override public void lock() { super.lock(); } }\n"
            + "static final Lock L = new Sub();";
    String back = "synchronized (OTHER) { L.lock(); L.unlock(); }";
    for (String call :
        List.of(
            "L.%s();",
            "((Runnable) L::%s).run();",
            "Lock.class.getMethod(\"%s\").invoke(L);",
            "java.lang.invoke.MethodHandleProxies.asInterfaceInstance(Runnable.class, java.lang.invoke.MethodHandles.lookup().bind(L, \"%s\", java.lang.invoke.MethodType.methodType(void.class))).run();")) {
      String lock = call.formatted("lock");
      String unlock = call.formatted("unlock");
      batch.add("held by " + lock, CYCLE_ERROR, members, back, lock + TOUCH + unlock);
      batch.add("released by " + unlock, QUIET, members, back, lock + unlock + TOUCH);
    }
    batch.add(
        "an interrupted attempt holds nothing",
        QUIET,
        members,
        back,
        INTERRUPTED.formatted("L.lockInterruptibly();") + TOUCH);
  }

  private void addFaults() {
    String refused =
        "try { L.unlock(); check(false); } catch (IllegalMonitorStateException expected) {}";
    for (String lock :
        List.of(
            "new ReentrantLock()",
            "new ReentrantReadWriteLock().writeLock()",
            "new ReentrantReadWriteLock().readLock()",
            "new StampedLock().asWriteLock()",
            "new StampedLock().asReadLock()")) {
      String members = "static final Lock L = " + lock + ";";
      boolean owned = !lock.contains("Stamped");
      batch.add(
          "unlocked twice: " + lock,
          "bad-unlock-balance error",
          members,
          "L.lock(); L.unlock();" + refused);
      batch.add("balanced: " + lock, QUIET, members, "L.lock(); L.unlock();");
      batch.add(
          "thread ends holding " + lock,
          owned ? "lock-held-at-exit error" : QUIET,
          members,
          "L.lock();");
    }
    // A later task releases the lock, since a worker that ended with it would raise the finding.
    String pool =
        "static final Lock L = new ReentrantLock();\nstatic final ExecutorService POOL = Executors.newSingleThreadExecutor();";
    String drain =
        "POOL.submit(() -> { if (((ReentrantLock) L).isLocked()) L.unlock(); }).get(); POOL.shutdown();";
    batch.add(
        "task returns holding a lock",
        "lock-held-at-exit warning",
        pool,
        "POOL.submit(() -> L.lock()).get();" + drain);
    batch.add(
        "task returns holding nothing",
        QUIET,
        pool,
        "POOL.submit(() -> { L.lock(); L.unlock(); }).get();" + drain);
  }
}

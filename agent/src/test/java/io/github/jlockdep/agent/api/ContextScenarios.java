package io.github.jlockdep.agent.api;

import static io.github.jlockdep.LockMap.Mode.READ;
import static io.github.jlockdep.LockMap.Mode.RECURSIVE_READ;
import static io.github.jlockdep.agent.api.Steps.expectTrue;
import static io.github.jlockdep.agent.api.Steps.hold;
import static io.github.jlockdep.agent.api.Steps.inThread;
import static io.github.jlockdep.agent.api.Steps.map;
import static io.github.jlockdep.agent.api.Steps.monitor;
import static io.github.jlockdep.agent.api.Steps.mutex;
import static io.github.jlockdep.agent.api.Steps.readWrite;
import static io.github.jlockdep.agent.api.Steps.under;

import io.github.jlockdep.LockContext;
import io.github.jlockdep.LockMap;
import io.github.jlockdep.Scope;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** The interrupt examples of the kernel and of Fuchsia, and contexts that are waited for. */
final class ContextScenarios {
  private static final String STATE = "inconsistent-lock-state";
  private static final String ORDER = "unsafe-lock-order";

  private static final LockContext HARD = LockContext.interrupt("hardirq", 2);
  private static final LockContext SOFT = LockContext.interrupt("softirq", 1);
  private static final LockContext LOOP = LockContext.awaited("loop", 0);

  private ContextScenarios() {}

  @Gives(
      value = STATE,
      saying = {"{....?.+...}", "<hardirq>", "was taken in context", "was held with context"})
  static void takenInAnInterruptAndThenWithItEnabled() throws Exception {
    Lock lock = mutex("a");
    inside(HARD, lock);
    hold(lock);
  }

  @Gives(STATE)
  static void takenWithAnInterruptEnabledAndThenInIt() throws Exception {
    Lock lock = mutex("a");
    hold(lock);
    hold(lock);
    inside(SOFT, lock);
  }

  @Gives(noNote = true)
  static void takenInAnInterruptAndElseMasked() throws Exception {
    Lock lock = mutex("a");
    inside(HARD, lock);
    inside(SOFT, mutex("b"));
    masked(HARD, lock);
    masked(SOFT, mutex("b"));
    masked(HARD, mutex("b"));
  }

  @Gives(STATE)
  static void theSameCodeRunsMaskedAndThenNot() throws Exception {
    Lock lock = mutex("a");
    inside(HARD, lock);
    masked(HARD, lock);
    masked(HARD, lock);
    hold(lock);
  }

  @Gives(value = STATE, saying = "hardirq")
  static void maskingTheLowerRankLeavesTheHigherEnabled() throws Exception {
    inside(HARD, mutex("a"));
    masked(SOFT, mutex("a"));
  }

  @Gives(STATE)
  static void theHigherRankInterruptsTheLower() throws Exception {
    inside(HARD, mutex("a"));
    inside(SOFT, mutex("a"));
  }

  @Gives(STATE)
  static void unmaskedWhileTheLockIsHeld() throws Exception {
    Lock lock = mutex("a");
    inside(HARD, lock);
    try (Scope masked = HARD.mask()) {
      lock.lock();
    }
    lock.unlock();
  }

  @Gives(noNote = true)
  static void anInterruptOnlyTries() throws Exception {
    Lock lock = mutex("a");
    hold(lock);
    try (Scope handler = HARD.enter()) {
      expectTrue(lock.tryLock());
      lock.unlock();
    }
  }

  /** Fuchsia's P1, Pirq and P2, in every order: each of the three can be the one that tells. */
  @Gives(
      value = {ORDER, ORDER, ORDER, ORDER, ORDER, ORDER},
      saying = {"{....-.....}", "{....+.+...}", "<hardirq>"})
  static void aSafeLockLeadsToAnUnsafeOne() throws Exception {
    for (String order : List.of("012", "021", "102", "120", "201", "210")) {
      Lock safe = mutex("safe" + order);
      Lock unsafe = mutex("unsafe" + order);
      List<Steps.Step> paths =
          List.of(() -> hold(unsafe), () -> inside(HARD, safe), () -> masked(HARD, safe, unsafe));
      for (char path : order.toCharArray()) {
        paths.get(path - '0').run();
      }
    }
  }

  @Gives(noNote = true)
  static void anUnsafeLockLeadsToASafeOne() throws Exception {
    Lock safe = mutex("safe");
    inside(HARD, safe);
    under(mutex("unsafe"), () -> masked(HARD, safe));
  }

  @Gives(value = ORDER, saying = "middle2")
  static void theMiddleEdgeCompletesALongPath() throws Exception {
    inside(SOFT, mutex("safe"));
    hold(mutex("unsafe"));
    masked(SOFT, mutex("safe"), mutex("middle1"));
    masked(SOFT, mutex("middle2"), mutex("unsafe"));
    masked(SOFT, mutex("middle1"), mutex("middle2"));
  }

  @Gives
  static void aPathThroughARecursiveReaderIsNotStrong() throws Exception {
    throughReaders(RECURSIVE_READ);
  }

  @Gives(ORDER)
  static void aPathThroughAReaderIsStrongOnceThereIsAWriter() throws Exception {
    throughReaders(READ);
  }

  /** The kernel's irq lock inversion: the interrupt reads what another thread holds as a writer. */
  @Gives(ORDER)
  static void anInterruptReadsALockWhoseWriterTakesAnUnsafeOne() throws Exception {
    ReentrantReadWriteLock policy = readWrite("policy");
    Lock list = mutex("list");
    masked(HARD, policy.writeLock(), list);
    inside(HARD, policy.readLock());
    hold(list);
  }

  @Gives
  static void readersInsideAndOutsideDoNotConflict() throws Exception {
    ReentrantReadWriteLock lock = readWrite("a");
    inside(HARD, lock.readLock());
    hold(lock.readLock());
  }

  @Gives(value = STATE, saying = "as a reader")
  static void aWriterCanQueueBetweenSuchReaders() throws Exception {
    ReentrantReadWriteLock lock = readWrite("a");
    inside(HARD, lock.readLock());
    hold(lock.readLock());
    masked(HARD, lock.writeLock());
  }

  @Gives(value = STATE, saying = "waits for loop")
  static void heldWhileWaitingForALoopThatTakesIt() throws Exception {
    Object lock = monitor("a");
    inThread(() -> inside(LOOP, lock));
    under(lock, LOOP::mightWait);
  }

  @Gives(noNote = true)
  static void releasedBeforeWaitingForTheLoop() throws Exception {
    Object lock = monitor("a");
    inThread(() -> inside(LOOP, lock));
    hold(lock);
    under(monitor("b"), LOOP::mightWait);
  }

  @Gives(value = STATE, saying = "higher")
  static void waitingForTheLowerRankIsUnsafeForTheHigher() throws Exception {
    Lock lock = mutex("a");
    try (Scope masked = HARD.mask()) {
      inside(Ranked.HIGHER, lock);
      under(lock, Ranked.LOWER::mightWait);
    }
  }

  @Gives
  static void waitingForTheHigherRankIsSafeForTheLower() throws Exception {
    Lock lock = mutex("a");
    try (Scope masked = HARD.mask()) {
      try (Scope lower = Ranked.LOWER.enter();
          Scope alone = Ranked.HIGHER.mask()) {
        hold(lock);
      }
      under(lock, Ranked.HIGHER::mightWait);
    }
  }

  /** Declared late, and so named last, since they lengthen the usage bits. */
  private static final class Ranked {
    static final LockContext LOWER = LockContext.awaited("lower", 3);
    static final LockContext HIGHER = LockContext.awaited("higher", 4);
  }

  private static void throughReaders(LockMap.Mode mode) throws Exception {
    Lock safe = mutex("safe");
    Lock unsafe = mutex("unsafe");
    LockMap middle = map("middle");
    inside(HARD, safe);
    hold(unsafe);
    try (Scope masked = HARD.mask()) {
      under(safe, () -> under(middle, mode, () -> {}));
      under(middle, mode, () -> hold(unsafe));
      hold(middle);
    }
  }

  private static void inside(LockContext context, Object... locks) throws Exception {
    try (Scope handler = context.enter()) {
      hold(locks);
    }
  }

  private static void masked(LockContext context, Object... locks) throws Exception {
    try (Scope masked = context.mask()) {
      hold(locks);
    }
  }
}

package io.github.jlockdep.agent.api;

import static io.github.jlockdep.agent.api.Steps.hold;
import static io.github.jlockdep.agent.api.Steps.monitor;
import static io.github.jlockdep.agent.api.Steps.mutex;
import static io.github.jlockdep.agent.api.Steps.under;

import io.github.jlockdep.Lockdep;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.locks.Lock;

/** What the rules file declares. The locks' names are all that these scenarios tell the agent. */
final class RuleScenarios {
  static final String RULES =
      """
      class lock:*$Joined.* name:"joined locks"
      subclass lock:*.bdev level:1 frame:*.lockPartition
      nest lock:*.each under:*.all
      ignore lock:*.ignored
      non-blocking lock:*.spin
      non-blocking thread:"*/event loop"
      context name:irq rank:1 style:interrupt
      in-context thread:*/irq name:irq
      masks-context lock:*.irqsave name:irq
      in-context thread:*/worker name:work
      awaits-context lock:*.waitsForWork name:work
      suppress lock:*.accepted
      """;

  private static final class Joined {
    static final Object FIRST = new Object();
    static final Object SECOND = new Object();
  }

  private RuleScenarios() {}

  @Gives(value = "circular-dependency warning", saying = "joined locks")
  static void aRuleJoinsClasses() throws Exception {
    Lock other = mutex("other");
    hold(Joined.FIRST, other);
    hold(other, Joined.SECOND);
  }

  @Gives(noNote = true)
  static void aRuleGivesAFrameALevel() throws Exception {
    under(monitor("bdev"), () -> lockPartition(monitor("bdev"), () -> {}));
  }

  @Gives(value = "circular-dependency warning", saying = "bdev/1")
  static void levelsInBothOrders() throws Exception {
    under(monitor("bdev"), () -> lockPartition(monitor("bdev"), () -> {}));
    lockPartition(monitor("bdev"), () -> hold(monitor("bdev")));
  }

  @Gives(noNote = true)
  static void nestedUnderTheNestLock() throws Exception {
    hold(mutex("all"), mutex("each"), mutex("each"));
    hold(mutex("each"));
  }

  @Gives("nest-lock-not-taken")
  static void nestedWithoutTheNestLock() throws Exception {
    hold(mutex("each"), mutex("each"));
  }

  @Gives(noNote = true)
  static void anIgnoredLockMakesNoCycle() throws Exception {
    Lock ignored = mutex("ignored");
    Lock other = mutex("other");
    hold(ignored, other);
    hold(other, ignored);
  }

  @Gives({"invalid-wait-context", "invalid-wait-context"})
  static void blockingWhereRulesForbidIt() throws Exception {
    under(mutex("spin"), () -> Thread.sleep(1));
    as("event loop", () -> hold(mutex("sleeping")));
  }

  @Gives
  static void notBlockingWhereRulesForbidIt() throws Exception {
    as("event loop", () -> hold(mutex("spin")));
    String name = Thread.currentThread().getName() + "/event loop";
    ThreadPoolExecutor pool =
        (ThreadPoolExecutor) Executors.newFixedThreadPool(1, work -> new Thread(work, name));
    Thread idle = pool.submit(Thread::currentThread).get();
    while (idle.getState() != Thread.State.WAITING) {
      Thread.sleep(1);
    }
    pool.shutdown();
  }

  @Gives("inconsistent-lock-state")
  static void anInterruptThreadSharesALock() throws Exception {
    as("irq", () -> hold(mutex("a")));
    hold(mutex("a"));
  }

  @Gives
  static void anInterruptThreadSharesLocksThatMaskIt() throws Exception {
    as("irq", () -> hold(mutex("irqsave"), mutex("inner")));
    hold(mutex("irqsave"), mutex("inner"));
  }

  @Gives("inconsistent-lock-state")
  static void aWorkerNeedsALockWhoseHoldersWaitForIt() throws Exception {
    hold(mutex("waitsForWork"));
    as("worker", () -> hold(mutex("waitsForWork"), mutex("inner")));
  }

  @Gives
  static void aSuppressedAssertion() {
    Lockdep.assertHeld(mutex("accepted"));
  }

  private static void lockPartition(Object partition, Steps.Step step) throws Exception {
    synchronized (partition) {
      step.run();
    }
  }

  private static void as(String role, Steps.Step step) throws Exception {
    Steps.start(Thread.currentThread().getName() + "/" + role, step).get();
  }
}

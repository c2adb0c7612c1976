package io.github.jlockdep.agent.api;

import static io.github.jlockdep.agent.api.Steps.expectTrue;
import static io.github.jlockdep.agent.api.Steps.hold;
import static io.github.jlockdep.agent.api.Steps.monitor;
import static io.github.jlockdep.agent.api.Steps.mutex;
import static io.github.jlockdep.agent.api.Steps.refused;
import static io.github.jlockdep.agent.api.Steps.under;

import io.github.jlockdep.LockContext;
import io.github.jlockdep.Lockdep;
import io.github.jlockdep.Scope;
import java.util.concurrent.locks.Lock;

/** Under {@code action=throw} each broken rule is refused, each time, and leaves no lock held. */
final class RefusalScenarios {
  private RefusalScenarios() {}

  @Gives("lock-assertion")
  static void anAssertion() throws Exception {
    Lock lock = mutex("a");
    twice("lock assertion failed", () -> Lockdep.assertHeld(lock));
  }

  @Gives
  static void aSuppressedAssertion() {
    Lockdep.assertHeld(mutex("accepted"));
  }

  @Gives("pinned-lock-released")
  static void aBrokenPinIsRefusedAsItEnds() throws Exception {
    Lock lock = mutex("a");
    Steps.Step dropAndRetake =
        () -> {
          try (Scope pin = Lockdep.pin(lock)) {
            lock.unlock();
            lock.lock();
          }
        };
    twice("pinned lock released", () -> under(lock, dropAndRetake));
  }

  @Gives("out-of-order")
  static void aFallingKey() throws Exception {
    Object low = Lockdep.ordered(monitor("node"), 1);
    Object high = Lockdep.ordered(monitor("node"), 2);
    twice("out of order", () -> hold(high, low));
    hold(low, high);
  }

  @Gives("inconsistent-lock-state")
  static void anInconsistentState() throws Exception {
    LockContext loop = LockContext.awaited("refusing", 0);
    Lock lock = mutex("a");
    try (Scope inside = loop.enter()) {
      hold(lock);
    }
    twice("inconsistent lock state", () -> under(lock, loop::mightWait));
  }

  @Gives("unsafe-lock-order")
  static void anEdgeFromASafeLockToAnUnsafeOne() throws Exception {
    LockContext loop = LockContext.awaited("refusing", 0);
    Lock safe = mutex("safe");
    Lock unsafe = mutex("unsafe");
    try (Scope inside = loop.enter()) {
      hold(safe);
    }
    under(unsafe, loop::mightWait);
    twice("lock order", () -> hold(safe, unsafe));
  }

  @Gives({"invalid-wait-context", "invalid-wait-context"})
  static void blockingUnderALock() throws Exception {
    Object spin = Lockdep.nonBlocking(monitor("spin"));
    Lock sleeping = mutex("sleeping");
    twice("invalid wait context", () -> under(spin, () -> Thread.sleep(1)));
    twice("invalid wait context", () -> hold(spin, sleeping));
  }

  @Gives("suspicious-access")
  static void anUnguardedWrite() throws Exception {
    GuardScenarios.Guarded it = new GuardScenarios.Guarded();
    twice("suspicious access", () -> it.byField = 1);
    under(it.mutex, () -> expectTrue(it.byField == 0));
  }

  private static void twice(String title, Steps.Step step) throws Exception {
    refused(title, step);
    refused(title, step);
    Lockdep.assertNoneHeld();
  }
}

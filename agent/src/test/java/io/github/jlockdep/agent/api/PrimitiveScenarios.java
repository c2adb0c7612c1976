package io.github.jlockdep.agent.api;

import static io.github.jlockdep.LockMap.Mode.READ;
import static io.github.jlockdep.LockMap.Mode.RECURSIVE_READ;
import static io.github.jlockdep.LockMap.Mode.WRITE;
import static io.github.jlockdep.agent.api.Steps.expectTrue;
import static io.github.jlockdep.agent.api.Steps.hold;
import static io.github.jlockdep.agent.api.Steps.map;
import static io.github.jlockdep.agent.api.Steps.monitor;
import static io.github.jlockdep.agent.api.Steps.mutex;
import static io.github.jlockdep.agent.api.Steps.under;

import io.github.jlockdep.LockMap;
import io.github.jlockdep.Lockdep;
import io.github.jlockdep.RcuDomain;
import io.github.jlockdep.Scope;
import java.util.concurrent.locks.Lock;

/** Lock maps, "might lock" and RCU. */
final class PrimitiveScenarios {
  private static final String CYCLE = "circular-dependency";
  private static final String RING = "recursive-locking";
  private static final String SUSPICIOUS = "suspicious-access";

  private PrimitiveScenarios() {}

  @Gives(CYCLE)
  static void aCustomLockAndAMonitorInBothOrders() throws Exception {
    LockMap spin = map("spin");
    Object monitor = monitor("monitor");
    hold(spin, monitor);
    hold(monitor, spin);
  }

  @Gives(noNote = true)
  static void theSecondOrderOnlyTries() throws Exception {
    LockMap spin = map("spin");
    Object monitor = monitor("monitor");
    hold(spin, monitor);
    synchronized (monitor) {
      spin.acquiredByTrying(WRITE);
      spin.release();
    }
  }

  @Gives(RING)
  static void aCustomLockIsNotReentrant() throws Exception {
    LockMap spin = map("spin");
    hold(spin, spin);
  }

  /** The kernel's example: a writer queues between two reads. */
  @Gives(RING)
  static void aReaderReadsAgain() throws Exception {
    readTwice(READ);
  }

  @Gives
  static void aRecursiveReaderReadsAgain() throws Exception {
    readTwice(RECURSIVE_READ);
  }

  /** The kernel's example of a deadlock among recursive readers. */
  @Gives(CYCLE)
  static void eachReadsOneAndWritesTheOther() throws Exception {
    LockMap first = map("x");
    LockMap second = map("y");
    under(first, RECURSIVE_READ, () -> hold(second));
    under(second, RECURSIVE_READ, () -> hold(first));
  }

  @Gives
  static void aPathThroughARecursiveReaderIsNotStrong() throws Exception {
    LockMap first = map("x");
    LockMap second = map("y");
    under(first, WRITE, () -> under(second, RECURSIVE_READ, () -> {}));
    under(second, RECURSIVE_READ, () -> hold(first));
    hold(second);
  }

  @Gives("bad-unlock-balance")
  static void releasedWithoutBeingHeld() {
    map("a").release();
  }

  @Gives("lock-held-at-exit")
  static void heldAtTheThreadsEnd() {
    map("a").acquire(WRITE);
  }

  @Gives({CYCLE, CYCLE})
  static void aRarePathMightLock() throws Exception {
    Object rare = monitor("rare");
    Lock outer = mutex("outer");
    under(outer, () -> Lockdep.mightLock(rare));
    hold(rare, outer);
    LockMap custom = map("custom");
    Lock other = mutex("other");
    under(other, () -> custom.mightAcquire(WRITE));
    hold(custom, other);
  }

  @Gives(noNote = true)
  static void mightLockInTheUsualOrderHoldsNothing() throws Exception {
    Lock rare = mutex("rare");
    Lock outer = mutex("outer");
    under(outer, () -> Lockdep.mightLock(rare));
    hold(outer, rare);
    under(rare, () -> Lockdep.mightLock(rare));
    Lockdep.assertNoneHeld();
  }

  @Gives(noNote = true)
  static void dereferencesWithARight() throws Exception {
    RcuDomain domain = domain("rcu");
    Lock update = mutex("update");
    try (Scope outer = domain.read()) {
      domain.read().close();
      expectTrue(domain.dereference("value").equals("value") && Lockdep.isHeld(domain));
    }
    under(update, () -> domain.dereference("value", Lockdep.isHeld(update)));
    domain.dereferenceUnchecked("value");
    expectTrue(!Lockdep.isHeld(domain));
  }

  @Gives(
      value = {SUSPICIOUS, SUSPICIOUS},
      saying = "It also happened")
  static void eachSiteIsReportedOnce() {
    RcuDomain domain = domain("rcu");
    for (int i = 0; i < 3; i++) {
      domain.dereference("value");
      domain.dereference("value", Lockdep.isHeld(mutex("update")));
      anotherSite(domain);
    }
  }

  @Gives({SUSPICIOUS, SUSPICIOUS})
  static void anotherFlavourOrDomainDoesNotProtect() {
    try (Scope section = domain("srcu").read()) {
      domain("srcu").dereference("value");
      domain("rcu-bh").dereference("value");
    }
  }

  @Gives(RING)
  static void waitsForReadersInsideTheSection() {
    RcuDomain domain = domain("rcu");
    try (Scope section = domain.read()) {
      domain.mightWaitForReaders();
    }
  }

  @Gives
  static void waitsForTheReadersOfAnotherDomain() {
    try (Scope section = domain("srcu").read()) {
      domain("srcu").mightWaitForReaders();
    }
  }

  @Gives(CYCLE)
  static void waitsForReadersUnderALockThatTheyTake() throws Exception {
    RcuDomain domain = domain("rcu");
    Lock lock = mutex("lock");
    under(lock, domain::mightWaitForReaders);
    try (Scope section = domain.read()) {
      hold(lock);
    }
  }

  @Gives(noNote = true)
  static void waitsForReadersUnderALockThatTheyOnlyStartUnder() throws Exception {
    RcuDomain domain = domain("rcu");
    Lock update = mutex("update");
    Lock inner = mutex("inner");
    under(update, domain::mightWaitForReaders);
    under(update, () -> domain.read().close());
    under(inner, () -> domain.read().close());
    try (Scope section = domain.read()) {
      hold(inner);
    }
  }

  private static RcuDomain domain(String flavour) {
    return new RcuDomain(Steps.own(flavour));
  }

  private static void anotherSite(RcuDomain domain) {
    domain.dereference("value");
  }

  private static void readTwice(LockMap.Mode mode) throws Exception {
    LockMap lock = map("x");
    hold(lock);
    under(lock, mode, () -> under(lock, mode, () -> {}));
  }
}

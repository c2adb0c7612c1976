package io.github.jlockdep.agent.api;

import static io.github.jlockdep.agent.api.Steps.expectTrue;
import static io.github.jlockdep.agent.api.Steps.hold;
import static io.github.jlockdep.agent.api.Steps.inThread;
import static io.github.jlockdep.agent.api.Steps.map;
import static io.github.jlockdep.agent.api.Steps.monitor;
import static io.github.jlockdep.agent.api.Steps.mutex;
import static io.github.jlockdep.agent.api.Steps.readWrite;
import static io.github.jlockdep.agent.api.Steps.stamped;
import static io.github.jlockdep.agent.api.Steps.under;
import static io.github.jlockdep.agent.api.Steps.whileHeldElsewhere;

import io.github.jlockdep.LockMap;
import io.github.jlockdep.Lockdep;
import io.github.jlockdep.Scope;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

final class AssertionScenarios {
  private static final String ASSERTION = "lock-assertion";
  private static final String PINNED = "pinned-lock-released";
  private static final String FREED = "held-lock-freed";

  private AssertionScenarios() {}

  @Gives
  static void everyKindOfLockIsHeldWhileItIs() throws Exception {
    ReentrantReadWriteLock rw = readWrite("rw");
    StampedLock stamped = stamped("stamped");
    Object monitor = monitor("monitor");
    Lock mutex = mutex("mutex");
    LockMap custom = map("custom");
    Object[][] takenAndAsserted = {
      {monitor, monitor},
      {mutex, mutex},
      {custom, custom},
      {rw.readLock(), rw},
      {rw.readLock(), rw.readLock()},
      {rw.writeLock(), rw},
      {rw.writeLock(), rw.writeLock()},
      {rw.writeLock(), rw.readLock()},
      {stamped.asReadLock(), stamped},
      {stamped.asReadLock(), stamped.asReadLock()},
      {stamped.asWriteLock(), stamped.asWriteLock()},
      {stamped.asWriteLock(), stamped.asReadWriteLock()}
    };
    for (Object[] pair : takenAndAsserted) {
      under(
          pair[0],
          () -> {
            Lockdep.assertHeld(pair[1]);
            expectTrue(Lockdep.isHeld(pair[1]));
            inThread(() -> expectTrue(!Lockdep.isHeld(pair[1])));
            inThread(() -> Lockdep.assertNotHeld(pair[1]));
          });
      Lockdep.assertNotHeld(pair[1]);
      expectTrue(!Lockdep.isHeld(pair[1]));
    }
    Lockdep.assertNoneHeld();
  }

  @Gives({ASSERTION, ASSERTION, ASSERTION, ASSERTION, ASSERTION})
  static void noKindOfLockIsHeldWhileItIsNot() {
    for (Object lock : List.of(monitor("a"), mutex("b"), readWrite("c"), stamped("d"), map("e"))) {
      Lockdep.assertHeld(lock);
      Lockdep.assertHeld(lock);
    }
  }

  @Gives(value = ASSERTION, saying = "AssertionScenarios.UNNAMED")
  static void anAssertionNamesTheField() {
    Lockdep.assertHeld(UNNAMED);
  }

  private static final Lock UNNAMED = new ReentrantLock();

  @Gives(ASSERTION)
  static void anotherObjectOfTheClassDoesNotCount() throws Exception {
    under(mutex("a"), () -> Lockdep.assertHeld(mutex("a")));
  }

  @Gives(
      value = {ASSERTION, ASSERTION, ASSERTION},
      saying = {"exclusively", "as a reader"})
  static void theWrongMode() throws Exception {
    ReentrantReadWriteLock rw = readWrite("a");
    under(rw.readLock(), () -> Lockdep.assertHeldExclusively(rw));
    StampedLock stamped = stamped("b");
    under(stamped.asWriteLock(), () -> Lockdep.assertHeldShared(stamped));
    ReentrantReadWriteLock viewed = readWrite("c");
    under(viewed.readLock(), () -> Lockdep.assertHeld(viewed.writeLock()));
  }

  @Gives
  static void theRightMode() throws Exception {
    ReentrantReadWriteLock rw = readWrite("a");
    under(rw.writeLock(), () -> Lockdep.assertHeldExclusively(rw));
    under(rw.readLock(), () -> Lockdep.assertHeldShared(rw));
    under(rw.readLock(), () -> Lockdep.assertNotHeld(rw.writeLock()));
  }

  @Gives({ASSERTION, ASSERTION})
  static void heldWhereItMustNotBe() throws Exception {
    Object monitor = monitor("a");
    under(monitor, () -> Lockdep.assertNotHeld(monitor));
    under(readWrite("b").readLock(), Lockdep::assertNoneHeld);
  }

  @Gives(value = PINNED, saying = "releases")
  static void aCallbackDropsAndRetakesThePinnedLock() throws Exception {
    Lock lock = mutex("a");
    hold(lock);
    lock.lock();
    try (Scope pin = Lockdep.pin(lock)) {
      lock.unlock();
      lock.lock();
    }
    lock.unlock();
  }

  @Gives({PINNED, PINNED, PINNED})
  static void otherWaysToLetGoOfAPinnedLock() throws Exception {
    Object monitor = monitor("a");
    synchronized (monitor) {
      try (Scope pin = Lockdep.pin(monitor)) {
        monitor.wait(1);
      }
    }
    ReentrantLock lock = mutex("b");
    lock.lock();
    try (Scope pin = Lockdep.pin(lock)) {
      lock.newCondition().awaitNanos(1);
    }
    lock.unlock();
    StampedLock stamped = stamped("c");
    long stamp = stamped.readLock();
    try (Scope pin = Lockdep.pin(stamped.asReadLock())) {
      stamped.unlockRead(stamp);
    }
  }

  @Gives
  static void aPinAllowsReentryNestedPinsAndConversions() throws Exception {
    Lock lock = mutex("a");
    lock.lock();
    try (Scope outer = Lockdep.pin(lock)) {
      Lockdep.pin(lock).close();
      hold(lock, lock, mutex("b"));
    }
    lock.unlock();
    hold(lock);
    Lockdep.assertNoneHeld();
    StampedLock stamped = stamped("c");
    long stamp = stamped.readLock();
    try (Scope pin = Lockdep.pin(stamped)) {
      stamp = stamped.tryConvertToWriteLock(stamp);
    }
    stamped.unlock(stamp);
  }

  @Gives(PINNED)
  static void theOuterPinOutlivesTheInner() {
    Lock lock = mutex("a");
    lock.lock();
    try (Scope outer = Lockdep.pin(lock)) {
      Lockdep.pin(lock).close();
      lock.unlock();
    }
  }

  @Gives(ASSERTION)
  static void pinningALockThatIsNotHeld() {
    Lockdep.pin(mutex("a")).close();
  }

  @Gives({FREED, FREED, FREED, FREED, FREED})
  static void retiredWhileHeld() throws Exception {
    Object own = monitor("own");
    under(own, () -> Lockdep.retire(own));
    for (Object lock : List.of(monitor("a"), mutex("b"), readWrite("c").readLock(), map("d"))) {
      whileHeldElsewhere(lock, () -> Lockdep.retire(lock));
    }
  }

  @Gives
  static void retiredOnceReleased() throws Exception {
    for (Object lock : List.of(monitor("a"), mutex("b"), stamped("c").asReadLock(), map("d"))) {
      hold(lock);
      whileHeldElsewhere(lock, () -> {});
      Lockdep.retire(lock);
    }
  }

  @Gives
  static void badArgumentsOnlyGiveNotices() {
    Lockdep.assertHeld(null);
    Lockdep.nested(monitor("a"), 8);
    Lockdep.setClass(new Object(), "");
    Object foreign =
        java.lang.reflect.Proxy.newProxyInstance(
            null, new Class<?>[] {Lock.class}, (proxy, method, arguments) -> null);
    Lockdep.assertHeld(foreign);
    Lockdep.assertNotHeld(foreign);
  }
}

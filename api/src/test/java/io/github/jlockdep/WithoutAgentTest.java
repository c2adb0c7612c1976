package io.github.jlockdep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class WithoutAgentTest {
  private static final int ROUNDS = 20_000;

  private final Object lock = new Object();
  private final LockMap map = new LockMap("map");
  private final LockContext context = LockContext.interrupt("context", 0);
  private final RcuDomain domain = new RcuDomain("domain");

  @Test
  void queriesAnswerTrueAndArgumentsComeBack() {
    assertThat(Lockdep.isHeld(lock)).isTrue();
    assertThat(Lockdep.ordered(Lockdep.setClass(Lockdep.ignore(lock), "name"), 1)).isSameAs(lock);
    assertThat(domain.dereference(lock)).isSameAs(lock);
  }

  @Test
  void noCallAllocates() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    callAll();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < ROUNDS; i++) {
      callAll();
    }
    // The smallest object in each round would be 16 times as much.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(ROUNDS);
  }

  @Test
  @Timeout(value = 4, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void opposedCallersExcludeEachOtherAndNeverDeadlock() throws Exception {
    Lock first = new ReentrantLock();
    Lock second = new ReentrantLock();
    Object other = new Object();
    race(work -> runUnder(work, first, second), work -> runUnder(work, second, first));
    race(
        work -> Lockdep.synchronizeAll(work, lock, other),
        work -> Lockdep.synchronizeAll(work, other, lock));
    // Each view has a hash of its own, so half of these pairs have no common order.
    for (int pair = 0; pair < 8; pair++) {
      ReadWriteLock left = new ReentrantReadWriteLock();
      ReadWriteLock right = new StampedLock().asReadWriteLock();
      race(
          work -> runUnder(work, left.readLock(), right.writeLock()),
          work -> runUnder(work, right.readLock(), left.writeLock()));
    }
  }

  @Test
  void aLockThatIsGivenTwiceIsTakenAndReleasedOnce() {
    StampedLock stamped = new StampedLock();
    Scope held = Lockdep.lockAll(stamped.asWriteLock(), stamped.asWriteLock());
    assertThat(stamped.isWriteLocked()).isTrue();
    held.close();
    held.close();
    assertThat(stamped.isWriteLocked()).isFalse();
    Lockdep.lockAll().close();
  }

  @Test
  void aFailureLeavesNoLockHeld() {
    ReentrantLock[] locks = new ReentrantLock[20];
    Arrays.setAll(locks, index -> new ReentrantLock());
    locks[0] =
        new ReentrantLock() {
          @Override
          public void lock() {
            throw new IllegalStateException("closed");
          }
        };
    assertThatThrownBy(() -> Lockdep.lockAll(locks)).hasMessage("closed");
    assertThatThrownBy(() -> Lockdep.lockAll(locks[1], null)).hasMessageContaining("null");
    assertThat(locks).noneMatch(ReentrantLock::isLocked);
  }

  private static void runUnder(Runnable work, Lock... locks) {
    try (Scope all = Lockdep.lockAll(locks)) {
      work.run();
    }
  }

  private static void race(Consumer<Runnable> one, Consumer<Runnable> other) throws Exception {
    int[] count = {0};
    Function<Consumer<Runnable>, Runnable> repeated =
        caller -> () -> IntStream.range(0, ROUNDS).forEach(i -> caller.accept(() -> count[0]++));
    CompletableFuture<Void> rival = CompletableFuture.runAsync(repeated.apply(other));
    repeated.apply(one).run();
    rival.get();
    assertThat(count[0]).isEqualTo(2 * ROUNDS);
  }

  private void callAll() {
    Lockdep.assertHeld(Lockdep.setSubclass(Lockdep.setClass(lock, "name"), 1));
    Lockdep.assertHeldExclusively(Lockdep.nestedUnder(Lockdep.nested(lock, 1), map));
    Lockdep.assertHeldShared(Lockdep.ordered(Lockdep.ignore(lock), 1_000));
    Lockdep.assertNotHeld(Lockdep.nonBlocking(lock));
    Lockdep.assertNoneHeld();
    Lockdep.retire(lock);
    Lockdep.mightLock(lock);
    Lockdep.mightBlock();
    map.mightAcquire(LockMap.Mode.READ);
    map.acquiredByTrying(LockMap.Mode.WRITE);
    try (Scope pin = Lockdep.pin(lock);
        Scope loop = Lockdep.nonBlockingThread();
        Scope inside = context.enter();
        Scope masked = context.mask();
        Scope section = domain.read()) {
      context.mightWait();
      domain.dereference(domain.dereferenceUnchecked(lock));
      domain.mightWaitForReaders();
    }
  }
}

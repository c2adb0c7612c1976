package io.github.jlockdep;

import io.github.jlockdep.internal.AgentBridge;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/**
 * Tells jlockdep what the code expects of its locks. A rule that is broken is a finding of severity
 * {@code error}; under {@code action=throw} the call that breaks it throws an {@link
 * IllegalStateException}.
 *
 * <p>Wherever a method takes a lock as an object, that may be a monitor, a {@link ReentrantLock}, a
 * {@link ReentrantReadWriteLock}, a {@link StampedLock}, a view of one of those two, a {@link
 * LockMap} or an {@link RcuDomain}. All views are one lock.
 *
 * <p>Without the agent the methods do nothing and allocate nothing, but for {@link #lockAll} and
 * {@link #synchronizeAll}. With it, a bad argument gives a notice and no exception, so that a
 * program runs the same either way.
 */
public final class Lockdep {
  private Lockdep() {}

  /**
   * Asserts that this thread holds the lock: exclusively if it is a write view, else in any mode.
   *
   * @param lock the lock
   */
  public static void assertHeld(Object lock) {
    AgentBridge.assertHeld(lock, true, true);
  }

  /**
   * Asserts that this thread holds the lock as its only holder.
   *
   * @param lock the lock
   */
  public static void assertHeldExclusively(Object lock) {
    AgentBridge.assertHeld(lock, true, false);
  }

  /**
   * Asserts that this thread holds the lock as a reader.
   *
   * @param lock the lock
   */
  public static void assertHeldShared(Object lock) {
    AgentBridge.assertHeld(lock, false, true);
  }

  /**
   * Asserts that this thread does not hold the lock; for a view, not in that view's mode.
   *
   * @param lock the lock
   */
  public static void assertNotHeld(Object lock) {
    AgentBridge.assertNotHeld(lock);
  }

  /** Asserts that this thread holds no lock, other than private ones of the JDK. */
  public static void assertNoneHeld() {
    AgentBridge.assertNoneHeld();
  }

  /**
   * Tells whether {@link #assertHeld} would pass. Use it in conditions that are checked, and never
   * to decide whether to lock.
   *
   * @param lock the lock
   * @return false only if the agent knows that this thread does not hold the lock
   */
  public static boolean isHeld(Object lock) {
    return AgentBridge.isHeld(lock);
  }

  /**
   * Asserts that this thread holds the lock, and keeps it until the scope ends. Code that releases
   * it meanwhile, or waits on it, is reported even if it takes the lock again.
   *
   * @param lock the lock
   * @return the scope of the pin
   */
  public static Scope pin(Object lock) {
    return Scope.of(AgentBridge.pin(lock));
  }

  /**
   * Asserts that the lock's owner is being closed, pooled or reset, so that no thread holds it.
   *
   * @param lock the lock
   */
  public static void retire(Object lock) {
    AgentBridge.retire(lock);
  }

  /**
   * Puts the lock into the class of this name, in place of the one that its allocation site gives
   * it. Locks with one name are joined, and locks with different names are split.
   *
   * @param <T> the type of the lock
   * @param lock the lock
   * @param name the name of the class, which should be one of a fixed few
   * @return the lock
   */
  public static <T> T setClass(T lock, String name) {
    AgentBridge.setClass(lock, name);
    return lock;
  }

  /**
   * Puts the lock into a subclass of its class, which is validated as a class of its own.
   *
   * @param <T> the type of the lock
   * @param lock the lock
   * @param level from 0, the class itself, to 7
   * @return the lock
   */
  public static <T> T setSubclass(T lock, int level) {
    AgentBridge.setSubclass(lock, level);
    return lock;
  }

  /**
   * Like {@link #setSubclass}, for this thread's next acquisition of the lock alone, as in {@code
   * synchronized (Lockdep.nested(partition, 1))}.
   *
   * @param <T> the type of the lock
   * @param lock the lock
   * @param level from 0, the class itself, to 7
   * @return the lock
   */
  public static <T> T nested(T lock, int level) {
    AgentBridge.nested(lock, level);
    return lock;
  }

  /**
   * Asserts that this thread holds the nest lock exclusively, and so may next take the lock under
   * any others of its class. From then on the class may nest only under such a nest lock.
   *
   * @param <T> the type of the lock
   * @param lock the lock that is about to be taken
   * @param nestLock the lock that keeps out all other threads that would take several
   * @return the lock
   */
  public static <T> T nestedUnder(T lock, Object nestLock) {
    AgentBridge.nestedUnder(lock, nestLock);
    return lock;
  }

  /**
   * Gives the lock a key, which it keeps until it is given another. While locks of one class nest,
   * their keys must rise, and no lock of another class may come between them. Call it where the
   * lock is made, or where it is taken, as in {@code synchronized (Lockdep.ordered(node, depth))}.
   *
   * @param <T> the type of the lock
   * @param lock the lock
   * @param key its place in the order
   * @return the lock
   */
  public static <T> T ordered(T lock, long key) {
    AgentBridge.ordered(lock, key);
    return lock;
  }

  /**
   * Takes the lock out of validation: it makes no dependencies. Assertions on it still work.
   *
   * @param <T> the type of the lock
   * @param lock the lock
   * @return the lock
   */
  public static <T> T ignore(T lock) {
    AgentBridge.ignore(lock);
    return lock;
  }

  /**
   * Takes the locks so that two calls cannot deadlock, whatever the order of their arguments. It
   * works without the agent too. A lock that is given twice is taken once.
   *
   * @param locks the locks
   * @return a scope that releases them all
   * @throws NullPointerException if a lock is null; none is then taken
   */
  public static Scope lockAll(Lock... locks) {
    return Scope.holding(LockGroups.lock(locks));
  }

  /**
   * Like {@link #lockAll}, for monitors.
   *
   * @param action what to run while all are held
   * @param monitors the objects to synchronize on
   * @throws NullPointerException if an argument is null; no monitor is then taken
   */
  public static void synchronizeAll(Runnable action, Object... monitors) {
    LockGroups.synchronize(monitors, Objects.requireNonNull(action, "the action is null"));
  }

  /**
   * Records the dependencies of taking the lock here, for a path that takes it only rarely. A read
   * view counts as a reader, and all else as a writer.
   *
   * @param lock the lock, which is not taken
   */
  public static void mightLock(Object lock) {
    AgentBridge.mightLock(lock);
  }

  /**
   * Declares that no holder of the lock may block. Under it, it is a finding to sleep, park, wait,
   * join, use a blocking socket, or take a lock that is not declared non-blocking too.
   *
   * @param <T> the type of the lock
   * @param lock the lock
   * @return the lock
   */
  public static <T> T nonBlocking(T lock) {
    AgentBridge.nonBlocking(lock);
    return lock;
  }

  /**
   * Declares that this thread may not block, in the sense of {@link #nonBlocking(Object)}, until
   * the scope ends. An event loop opens it once, around its whole run.
   *
   * @return the scope
   */
  public static Scope nonBlockingThread() {
    return Scope.of(AgentBridge.nonBlockingThread());
  }

  /** Asserts that this thread may block here, for a path that blocks only rarely. */
  public static void mightBlock() {
    AgentBridge.mightBlock();
  }
}

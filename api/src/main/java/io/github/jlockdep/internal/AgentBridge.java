package io.github.jlockdep.internal;

import org.jspecify.annotations.Nullable;

/**
 * Methods that do nothing until the agent replaces their bodies, which it also does when it is
 * attached later. It leaves alone any method that it does not know, so an API and an agent of
 * different releases work together as long as no signature here changes.
 */
public final class AgentBridge {
  private AgentBridge() {}

  /** Whether the agent is watching this JVM. */
  public static boolean active() {
    return false;
  }

  /** This thread begins a test. Threads that it starts work for that test too. */
  public static void testStarted(String name) {}

  /** This thread's test expects findings of the kind; they are reported as suppressed. */
  public static void testExpects(String kind) {}

  /**
   * Checks that this thread's test holds no lock that it took, and returns the findings that the
   * test has given: for each its id, kind, severity and splat.
   */
  public static String[][] checkTest() {
    return new String[0][];
  }

  /** Ends this thread's test, with the same check for locks. */
  public static void testFinished() {}

  // The rest serves the public classes, whose documentation says what each call means.

  public static boolean isHeld(Object lock) {
    return true;
  }

  /** Asserts that the lock is held in one of the modes that are true. */
  public static void assertHeld(Object lock, boolean exclusive, boolean shared) {}

  public static void assertNotHeld(Object lock) {}

  public static void assertNoneHeld() {}

  public static @Nullable Object pin(Object lock) {
    return null;
  }

  /** Ends a section: the object that one of the methods here has returned. */
  public static void leave(Object section) {}

  public static void retire(Object lock) {}

  public static void setClass(Object lock, String name) {}

  public static void setSubclass(Object lock, int level) {}

  public static void nested(Object lock, int level) {}

  public static void nestedUnder(Object lock, Object nestLock) {}

  public static void ordered(Object lock, long key) {}

  public static void ignore(Object lock) {}

  /** How many locks this thread holds. */
  public static int depth() {
    return 0;
  }

  /**
   * The lock is about to be taken at once with all that were taken since {@link #depth} gave the
   * floor.
   */
  public static void together(Object lock, int floor) {}

  public static void mightLock(Object lock) {}

  public static void acquire(
      Object map, String name, boolean shared, boolean recursive, boolean tried) {}

  public static void release(Object map) {}

  public static void nonBlocking(Object lock) {}

  public static @Nullable Object nonBlockingThread() {
    return null;
  }

  public static void mightBlock() {}

  public static void declareContext(String name, int rank, boolean interrupts) {}

  public static @Nullable Object enterContext(String name, int rank, boolean interrupts) {
    return null;
  }

  public static @Nullable Object maskContext(String name, int rank, boolean interrupts) {
    return null;
  }

  public static void awaitContext(String name, int rank, boolean interrupts) {}

  public static @Nullable Object readSection(Object domain, String flavour) {
    return null;
  }

  public static void dereference(Object domain, String flavour) {}

  public static void awaitReaders(Object domain, String flavour) {}
}

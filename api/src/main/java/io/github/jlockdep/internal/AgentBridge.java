package io.github.jlockdep.internal;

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
}

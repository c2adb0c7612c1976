package io.github.jlockdep.agent.internal.steering;

/**
 * A line of code at which the threads of a party may be held up.
 *
 * @param className with slashes
 * @param next the method that the line calls, or the class that it uses; empty if not known
 */
public record Stop(
    Party party, Place place, String className, String method, int line, String next) {
  /** Where on its way into the cycle a thread is. */
  public enum Place {
    /** It does not hold its first lock yet. */
    BEFORE_FIRST_LOCK,
    /** It calls what may be a synchronized method, whose own hook would come too late. */
    CALL,
    /** It is in the method that takes the second lock. */
    ACQUISITION,
    /** It calls a method that waits, or uses a class that another thread may be initializing. */
    WAIT
  }
}

package io.github.jlockdep.agent.internal.hooks;

/**
 * Captures a stack without constructing a {@link Throwable}. JFR records each construction as a
 * thrown exception, and it takes locks while it writes an event: a second event from the hook of
 * such a lock lands inside the first, and the whole recording can no longer be read.
 */
public final class CurrentStack {
  // Never thrown, and its own stack is never read: each capture fills in a copy.
  @SuppressWarnings("StaticAssignmentOfThrowable")
  private static final Blank BLANK = new Blank();

  private CurrentStack() {}

  /** The current thread's frames, beginning with this method's. */
  public static StackTraceElement[] capture() {
    return BLANK.copy().fillInStackTrace().getStackTrace();
  }

  private static final class Blank extends Exception implements Cloneable {
    private static final long serialVersionUID = 1;

    Blank copy() {
      try {
        return (Blank) clone();
      } catch (CloneNotSupportedException impossible) {
        throw new AssertionError(impossible);
      }
    }
  }
}

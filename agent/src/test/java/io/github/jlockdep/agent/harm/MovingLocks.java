package io.github.jlockdep.agent.harm;

/**
 * Inverts two pairs of locks whose headers change in between: they are hashed, inflated and moved.
 * A lock is known by the hash in its header, so one misread loses its name and its error.
 */
public final class MovingLocks {
  private static final Object LEFT = new Object();
  private static final Object RIGHT = new Object();
  private static final Object HASHED = new Object();
  private static final Object INFLATED = new Object();

  public static void main(String[] arguments) throws InterruptedException {
    int hash = HASHED.hashCode();
    Inversion.nest(LEFT, HASHED);
    Inversion.nest(RIGHT, INFLATED);
    synchronized (INFLATED) {
      INFLATED.wait(1);
    }
    System.gc();
    synchronized (HASHED) {
      System.gc();
      Inversion.nest(LEFT, LEFT);
    }
    Inversion.nest(INFLATED, RIGHT);
    if (HASHED.hashCode() != hash) {
      throw new AssertionError("the hash has changed");
    }
  }
}

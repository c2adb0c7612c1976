package io.github.jlockdep.agent.harm;

/** Takes two locks in both orders, on one thread. */
public final class Inversion {
  static final String LOCKS = "Inversion.FIRST Inversion.SECOND";

  private static final Object FIRST = new Object();
  private static final Object SECOND = new Object();
  private static int rounds;

  public static void main(String[] arguments) {
    invert();
    System.out.println("inverted");
  }

  static void invert() {
    nest(FIRST, SECOND);
    nest(SECOND, FIRST);
  }

  static void nest(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
        rounds++;
      }
    }
  }
}

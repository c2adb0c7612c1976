package io.github.jlockdep.agent.attach;

/** A class that locks, and has a constant that does not equal itself. */
public final class NotANumber {
  private NotANumber() {}

  public static void main(String[] arguments) throws Exception {
    Orders.serve(order -> value());
  }

  private static synchronized double value() {
    return Double.NaN;
  }
}

package io.github.jlockdep.core.internal.own;

/** Takes apart the text of a stack frame, such as {@code com.shop.Bank.pay(Bank.java:8)}. */
public final class Frames {
  private Frames() {}

  /** The class and the method. */
  public static String methodOf(String frame) {
    int open = frame.lastIndexOf('(');
    return open < 0 ? frame : frame.substring(0, open);
  }

  public static String classOf(String frame) {
    String method = methodOf(frame);
    return method.substring(0, Math.max(0, method.lastIndexOf('.')));
  }

  /** Whether the frame only passes a call on, for reflection or a method handle. */
  public static boolean isReflection(String frame) {
    return frame.startsWith("java.lang.reflect.")
        || frame.startsWith("jdk.internal.reflect.")
        || frame.startsWith("java.lang.invoke.");
  }
}

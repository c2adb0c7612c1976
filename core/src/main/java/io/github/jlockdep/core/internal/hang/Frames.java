package io.github.jlockdep.core.internal.hang;

import io.github.jlockdep.core.internal.naming.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a stack tells about the wait at its top. */
public final class Frames {
  /** What every wait passes through. */
  private static final List<String> MACHINERY =
      List.of(
          "java.lang.Object",
          "java.lang.Thread",
          "java.lang.VirtualThread",
          "java.lang.System$",
          "java.util.concurrent.",
          "jdk.internal.misc.",
          "jdk.internal.vm.");

  /** These park or wait until something outside the JVM happens. */
  private static final List<String> INPUT_AND_OUTPUT =
      List.of("sun.nio.", "java.net.", "jdk.internal.net.", "java.lang.ProcessImpl");

  private Frames() {}

  /** The frame as in a Java stack trace, without its module or loader. */
  public static String spell(StackTraceElement frame) {
    return Site.frame(
        frame.getClassName(), frame.getMethodName(), frame.getFileName(), frame.getLineNumber());
  }

  /** False for jlockdep's hooks, and for the generated classes that a stack trace would hide. */
  public static boolean isShown(StackTraceElement frame) {
    String type = frame.getClassName();
    return type.indexOf('/') < 0
        && !type.startsWith("java.lang.JLockdep")
        && !(type.startsWith("java.lang.invoke.") && type.endsWith("$Holder"));
  }

  public static boolean isInitializer(StackTraceElement frame) {
    return frame.getMethodName().equals("<clinit>");
  }

  /** Whether a thread that seems to wait is really in I/O, as a virtual thread on a socket is. */
  public static boolean isInputOrOutput(List<StackTraceElement> stack) {
    StackTraceElement caller = caller(stack);
    return caller != null && INPUT_AND_OUTPUT.stream().anyMatch(caller.getClassName()::startsWith);
  }

  /** The innermost frame that is not part of the JDK's way of waiting. */
  private static @Nullable StackTraceElement caller(List<StackTraceElement> stack) {
    int depth = depthOfCaller(stack);
    return depth < stack.size() ? stack.get(depth) : null;
  }

  /** The innermost frame outside {@code java.lang} and the JDK's way of waiting. */
  static @Nullable StackTraceElement ownCaller(List<StackTraceElement> stack) {
    return stack.stream()
        .skip(depthOfCaller(stack))
        .filter(frame -> !frame.getClassName().startsWith("java.lang."))
        .findFirst()
        .orElse(null);
  }

  /** The stack from the JDK method that the program called, without that method's insides. */
  static List<StackTraceElement> fromCalledMethod(List<StackTraceElement> stack) {
    int caller = depthOfCaller(stack);
    return caller == stack.size() ? stack : stack.subList(Math.max(0, caller - 1), stack.size());
  }

  /** The class whose method the caller waits in, such as a queue's; or else the given name. */
  public static String calledClass(List<StackTraceElement> stack, String otherwise) {
    for (int i = depthOfCaller(stack) - 1; i >= 0; i--) {
      String type = stack.get(i).getClassName();
      if (type.startsWith("java.util.concurrent.") && !type.contains(".locks.")) {
        return type;
      }
    }
    return otherwise;
  }

  /** Whether the JDK's frames at the top include this method. */
  public static boolean waitsIn(List<StackTraceElement> stack, String type, String method) {
    return stack.subList(0, depthOfCaller(stack)).stream()
        .anyMatch(
            frame -> frame.getClassName().equals(type) && frame.getMethodName().equals(method));
  }

  private static int depthOfCaller(List<StackTraceElement> stack) {
    int depth = 0;
    while (depth < stack.size()
        && MACHINERY.stream().anyMatch(stack.get(depth).getClassName()::startsWith)) {
      depth++;
    }
    return depth;
  }
}

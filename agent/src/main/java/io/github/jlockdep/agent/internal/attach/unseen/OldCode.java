package io.github.jlockdep.agent.internal.attach.unseen;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What a frame that was running before the attach may hold or take without a hook. It is filled
 * before the hooks go live, and only read afterwards.
 */
public final class OldCode {
  /** Stands for a whole method, where its lines are not known. */
  private static final int ANY_LINE = 0;

  private final Set<String> methodsWithBlocks = new HashSet<>();
  private final Set<String> unreadClasses = new HashSet<>();
  private final Map<String, Map<Integer, Integer>> locksByLine = new HashMap<>();

  /** The method has a synchronized block. */
  public void addBlock(String className, String method) {
    methodsWithBlocks.add(className + "." + method);
  }

  public void addUnread(String className) {
    unreadClasses.add(className);
  }

  /** The method holds this many locks of {@code java.util.concurrent} in a call on the line. */
  public void addLocks(String className, String method, int line, int count) {
    Map<Integer, Integer> lines = locksByLine.get(className + "." + method);
    if (lines == null) {
      lines = new HashMap<>();
      locksByLine.put(className + "." + method, lines);
    }
    lines.put(line, Math.max(count, lines.getOrDefault(line, 0)));
    lines.put(ANY_LINE, Math.max(count, lines.getOrDefault(ANY_LINE, 0)));
  }

  boolean mayEnterBlock(String className, String method) {
    return methodsWithBlocks.contains(className + "." + method)
        || unreadClasses.contains(className);
  }

  /** How many holds of {@code java.util.concurrent} locks the frames account for. */
  int locksHeldBy(StackTraceElement[] stack) {
    int count = 0;
    for (StackTraceElement frame : stack) {
      Map<Integer, Integer> lines =
          locksByLine.get(frame.getClassName() + "." + frame.getMethodName());
      if (lines != null) {
        count += lines.getOrDefault(Math.max(ANY_LINE, frame.getLineNumber()), 0);
      }
    }
    return count;
  }
}

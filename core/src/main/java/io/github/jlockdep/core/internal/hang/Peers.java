package io.github.jlockdep.core.internal.hang;

import java.util.List;
import java.util.Objects;

/**
 * Tells idle workers from a stall. One worker waits for work under a lock, and its peers queue for
 * that lock, only to wait at the same place in their turn. Stacks cannot prove what a thread will
 * do next, so a doubt counts as idle.
 */
final class Peers {
  private static final String LOCKS = "java.util.concurrent.locks.";

  private Peers() {}

  static boolean takeTurns(ThreadSample waiter, ThreadSample owner) {
    List<StackTraceElement> ours = fromCaller(waiter.stack());
    List<StackTraceElement> theirs = owner.stack();
    if (ours.isEmpty() || waiter.id() == owner.id()) {
      return false;
    }
    String takenAt = whereTaken(waiter, owner);
    StackTraceElement wanting = ours.get(0);
    if (!takenAt.isEmpty()
        && !takenAt.startsWith(wanting.getClassName() + "." + wanting.getMethodName() + "(")) {
      return false;
    }
    // A method that only takes an explicit lock has returned in the owner: its caller counts then.
    boolean explicit = ours.size() < waiter.stack().size();
    boolean inOwner = theirs.stream().anyMatch(frame -> sameMethod(frame, wanting));
    List<StackTraceElement> route = explicit && !inOwner ? ours.subList(1, ours.size()) : ours;
    for (int i = 0; i < theirs.size() && !route.isEmpty(); i++) {
      if (!sameMethod(theirs.get(i), route.get(0))
          || (!inOwner && theirs.get(i).getLineNumber() <= route.get(0).getLineNumber())) {
        continue;
      }
      boolean sameCallers =
          sameMethods(route.subList(1, route.size()), theirs.subList(i + 1, theirs.size()));
      // With other callers, a lock in hand or a callback suggests other business.
      if (sameCallers || (waiter.holds().isEmpty() && !hasLambda(theirs.subList(0, i)))) {
        return true;
      }
    }
    return false;
  }

  /** The stack without the frames of the lock's own methods. */
  private static List<StackTraceElement> fromCaller(List<StackTraceElement> stack) {
    int caller = 0;
    for (int i = 0; i < stack.size(); i++) {
      String type = stack.get(i).getClassName();
      if (type.startsWith(LOCKS)) {
        caller = i + 1;
      } else if (!type.startsWith("java.lang.") && !type.startsWith("jdk.internal.")) {
        break;
      }
    }
    return stack.subList(caller, stack.size());
  }

  /** Empty if that is not known. */
  private static String whereTaken(ThreadSample waiter, ThreadSample owner) {
    Object wanted = Objects.requireNonNull(waiter.waits()).target().key();
    List<ThreadSample.Hold> holds =
        owner.holds().stream().filter(hold -> hold.lock().key().equals(wanted)).toList();
    return holds.size() == 1 ? Objects.requireNonNullElse(holds.get(0).at(), "") : "";
  }

  private static boolean sameMethods(List<StackTraceElement> left, List<StackTraceElement> right) {
    boolean same = left.size() == right.size();
    for (int i = 0; same && i < left.size(); i++) {
      same = sameMethod(left.get(i), right.get(i));
    }
    return same;
  }

  private static boolean sameMethod(StackTraceElement left, StackTraceElement right) {
    return left.getMethodName().equals(right.getMethodName())
        && left.getClassName().equals(right.getClassName());
  }

  private static boolean hasLambda(List<StackTraceElement> frames) {
    return frames.stream().anyMatch(frame -> frame.getMethodName().startsWith("lambda$"));
  }
}

package io.github.jlockdep.core.internal.graph;

import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes objects of one type that are stacked, as decorators and filters are: each holds its
 * own lock while it calls the one below. The fields that keep them give them different lock
 * classes, but the order of those classes only tells how one stack happened to be built.
 */
public final class StackedObjects {
  private static final String LOCKS_PACKAGE = "java.util.concurrent.locks.";

  private StackedObjects() {}

  /** Whether the edge leads between two classes of objects that could be stacked on each other. */
  public static boolean joins(Dependency edge) {
    String type = stackableType(edge.from.id);
    return edge.from != edge.to && type != null && type.equals(stackableType(edge.to.id));
  }

  /** Whether every stack of the cycle is the type's own code, or else one and the same code. */
  static boolean explain(List<Dependency> cycle) {
    Set<String> calls = new HashSet<>();
    boolean ownCode = true;
    Set<List<String>> paths = new HashSet<>();
    boolean siblings = true;
    for (Dependency edge : cycle) {
      if (!joins(edge) || edge.samples.isEmpty()) {
        return false;
      }
      siblings &= areFieldsOfOneClass(edge.from.id, edge.to.id);
      for (Dependency.Sample sample : edge.samples) {
        String heldAt = sample.trace().heldAt();
        String inner =
            heldAt == null ? null : calledUnder(methodOf(heldAt), sample.trace().frames());
        if (heldAt == null || inner == null) {
          return false;
        }
        String outer = methodOf(heldAt);
        calls.add(outer + " " + inner);
        paths.add(methodsUnder(outer, sample.trace().frames()));
        String type = stackableType(edge.from.id);
        ownCode &= ownerOf(outer).equals(type) && ownerOf(inner).equals(type);
      }
    }
    // Two fields of one class that different code nests are two locks, whatever their type.
    return (ownCode || calls.size() == 1) && !(siblings && paths.size() > 1);
  }

  private static boolean areFieldsOfOneClass(LockName left, LockName right) {
    return left.origin() == Origin.FIELD
        && right.origin() == Origin.FIELD
        && ownerOf(left.name()).equals(ownerOf(right.name()));
  }

  /** The methods between the one that wants the lock and the one that took the held lock. */
  private static List<String> methodsUnder(String holder, List<String> frames) {
    List<String> methods = new ArrayList<>();
    for (int i = 1; i < frames.size() && !methodOf(frames.get(i)).equals(holder); i++) {
      methods.add(methodOf(frames.get(i)));
    }
    return methods;
  }

  /**
   * The type that the locks belong to. Null for a static lock, which is always the same object; for
   * a plain lock, whose type says nothing; and for collections, which meet as equals.
   */
  private static @Nullable String stackableType(LockName lock) {
    String inner = lock.inner();
    String type = inner == null ? lock.type() : ownerOf(inner);
    boolean excluded =
        lock.origin().single() || type.equals("java.lang.Object") || type.startsWith("java.util.");
    return excluded ? null : type;
  }

  /** The method that wants the lock, if the one that took the held lock is among its callers. */
  private static @Nullable String calledUnder(String holder, List<String> frames) {
    String wanting = null;
    for (String frame : frames) {
      if (wanting != null && methodOf(frame).equals(holder)) {
        return wanting;
      }
      if (wanting == null && !frame.startsWith(LOCKS_PACKAGE)) {
        wanting = methodOf(frame);
      }
    }
    return null;
  }

  private static String methodOf(String frame) {
    int location = frame.lastIndexOf('(');
    return location < 0 ? frame : frame.substring(0, location);
  }

  private static String ownerOf(String member) {
    return member.substring(0, Math.max(0, member.lastIndexOf('.')));
  }
}

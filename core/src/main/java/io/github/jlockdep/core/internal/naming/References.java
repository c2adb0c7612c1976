package io.github.jlockdep.core.internal.naming;

import java.util.Arrays;
import java.util.Set;

/**
 * Which classes of one loader make instances of which others, or use their static members. That
 * tells whether a thread could begin with a class's initializer. Names are kept as hashes: a clash
 * only makes a class look reachable.
 */
final class References {
  /** For each class: how many it refers to, its own hash, its outer class's, then theirs. */
  private int[] rows = new int[0];

  private int length;

  void add(String className, int[] targets) {
    if (length + 3 + targets.length > rows.length) {
      rows = Arrays.copyOf(rows, (length + 3 + targets.length) * 3 / 2);
    }
    int nested = className.indexOf('$');
    rows[length] = targets.length;
    rows[length + 1] = className.hashCode();
    rows[length + 2] = (nested < 0 ? className : className.substring(0, nested)).hashCode();
    System.arraycopy(targets, 0, rows, length + 3, targets.length);
    length += 3 + targets.length;
  }

  /** Whether a class refers to the target that is none of the given ones, nor nested in one. */
  boolean reaches(int target, Set<Integer> notFrom) {
    for (int row = 0; row < length; row += 3 + rows[row]) {
      for (int i = 0; i < rows[row]; i++) {
        if (rows[row + 3 + i] == target
            && !notFrom.contains(rows[row + 1])
            && !notFrom.contains(rows[row + 2])) {
          return true;
        }
      }
    }
    return false;
  }
}

package io.github.jlockdep.core.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** Derives ids. Rules files hold them, so the derivation must never change. */
public final class FindingIds {
  private static final long FNV_BASIS = 0xcbf29ce484222325L;
  private static final long FNV_PRIME = 0x100000001b3L;

  private FindingIds() {}

  /** Sixteen hex digits that depend on the kind and the set of names, not on their order. */
  public static String of(Kind kind, Collection<String> stableNames) {
    long hash = fold(FNV_BASIS, kind.label());
    for (String name : new TreeSet<>(stableNames)) {
      hash = fold(hash, name);
    }
    return digitsOf(hash);
  }

  /** Sixteen hex digits for an edge: its two locks in order, and whether each is only read. */
  public static String ofEdge(LockName held, Mode heldMode, LockName wanted, Mode wantedMode) {
    long hash =
        fold(
            FNV_BASIS,
            (heldMode.shared() ? "read" : "write") + (wantedMode.shared() ? " read" : " write"));
    return digitsOf(fold(fold(hash, held.stableName()), wanted.stableName()));
  }

  public static String ofLocks(Kind kind, List<LockInfo> locks) {
    List<String> names = new ArrayList<>();
    for (LockInfo lock : locks) {
      names.add(lock.id().stableName());
    }
    return of(kind, names);
  }

  /** Drops the numbers that compilers and proxy generators put into class and method names. */
  public static String withoutGeneratedParts(String name) {
    StringBuilder kept = new StringBuilder(name.length());
    int at = 0;
    while (at < name.length()) {
      char next = name.charAt(at++);
      kept.append(next);
      if (next != '$') {
        continue;
      }
      if (name.startsWith("$", at)
          || name.startsWith("Proxy", at)
          || name.startsWith("Lambda", at)) {
        while (at < name.length() && name.charAt(at) != '.' && name.charAt(at) != '@') {
          at++;
        }
      }
      while (at < name.length() && name.charAt(at) >= '0' && name.charAt(at) <= '9') {
        at++;
      }
    }
    return kept.toString();
  }

  private static String digitsOf(long hash) {
    String digits = Long.toHexString(hash);
    return "0".repeat(16 - digits.length()) + digits;
  }

  private static long fold(long start, String text) {
    long hash = start;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * FNV_PRIME;
    }
    return hash * FNV_PRIME;
  }
}

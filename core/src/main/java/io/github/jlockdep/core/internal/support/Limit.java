package io.github.jlockdep.core.internal.support;

import java.util.Locale;

/** The bound of each table, and what reaching it costs. */
public enum Limit {
  CLASSES(32_768, 400, "further locks are not checked"),
  DEPENDENCIES(131_072, 200, "further lock orders are not checked"),
  CHAINS(262_144, 16, "known chains are checked again, which takes time"),
  DEPTH(1_024, 0, "a thread is not checked while it holds more locks than that"),
  OBJECTS(131_072, 72, "further locks are named by their type, and cannot make an error"),
  WITNESSES(32_768, 200, "the oldest pairs of objects are forgotten"),
  STACKS(32_768, 300, "further edges get a stack only if they lie on a cycle"),
  FINDINGS(2_048, 4_000, "further findings are counted, but not described");

  /** No table gets more than this share of the heap by default. */
  private static final int HEAP_SHARES = 24;

  private final int usual;
  private final int bytesEach;
  private final String consequence;

  Limit(int usual, int bytesEach, String consequence) {
    this.usual = usual;
    this.bytesEach = bytesEach;
    this.consequence = consequence;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The default, which is lower in a small heap. */
  public int defaultFor(long heapBytes) {
    return bytesEach == 0 ? usual : (int) Math.min(usual, heapBytes / HEAP_SHARES / bytesEach);
  }

  String consequence() {
    return consequence;
  }
}

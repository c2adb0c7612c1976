package io.github.jlockdep.core.internal.graph;

/** The one hash step behind chain keys and table slots. */
public final class Hashes {
  private Hashes() {}

  /** Folds a value into a hash. For a fixed hash, no two values give the same result. */
  public static long mix(long hash, long value) {
    long product = (hash + value) * 0x9e3779b97f4a7c15L;
    return product ^ (product >>> 32);
  }
}

package io.github.jlockdep.agent.internal.weave.scan;

/**
 * Where a value came from: a kind, and for some kinds the index of a constant. It is an int, since
 * the scan makes one for every instruction of every class.
 */
final class Source {
  static final int UNKNOWN = 0;
  static final int THIS = 1;

  /** These two come with the field's constant. */
  static final int FIELD = 2;

  static final int STATIC_FIELD = 3;

  /** A {@code new}, with the constant of its class. */
  static final int FRESH = 4;

  static final int FACTORY = 5;
  static final int CONDITION = 6;

  private static final int KIND_BITS = 3;

  private Source() {}

  /** A kind that has no constant is a source as it stands. */
  static int of(int kind, int constant) {
    return constant << KIND_BITS | kind;
  }

  static int kind(int source) {
    return source & ((1 << KIND_BITS) - 1);
  }

  static int constant(int source) {
    return source >>> KIND_BITS;
  }
}

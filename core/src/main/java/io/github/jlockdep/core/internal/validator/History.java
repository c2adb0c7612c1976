package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.naming.Tag;
import org.jspecify.annotations.Nullable;

/**
 * The locks that one thread has needed since its task began: the latest one of each class, as far
 * as the slots go. It is what a latch or a notification of that thread had to wait for.
 */
final class History {
  static final int SLOTS = 16;

  final @Nullable Tag[] tags = new Tag[SLOTS];
  final int[] sites = new int[SLOTS];
  final int[] hows = new int[SLOTS];

  /** The namer's clock at the last acquisition. */
  final int[] times = new int[SLOTS];

  /** The providers' serial numbers, which with the class and site pick the stack. */
  final long[] providers = new long[SLOTS];

  /** A bit for each slot in use. */
  int used;

  /** A bit for each slot whose lock the current provider is known to need. */
  int recorded;
}

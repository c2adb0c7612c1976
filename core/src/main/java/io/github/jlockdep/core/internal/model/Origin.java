package io.github.jlockdep.core.internal.model;

import java.util.Locale;

/** What gave a lock class its name. */
public enum Origin {
  STATIC_FIELD,
  FIELD,
  /** A {@code Class} object or an enum constant. */
  CONSTANT,
  SITE,
  /** The allocation was not seen, so all such objects of one type share the class. */
  TYPE,
  /** The bins of the concurrent hash maps of one class. */
  BIN,
  /** Named by the application or by a rule. */
  DECLARED,
  /** Not a lock, but something that threads wait for. */
  WAIT;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the class has one lock at a time, so that its name identifies the object. */
  public boolean single() {
    return this == STATIC_FIELD || this == CONSTANT;
  }
}

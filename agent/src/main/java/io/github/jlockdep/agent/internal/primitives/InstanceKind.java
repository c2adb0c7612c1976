package io.github.jlockdep.agent.internal.primitives;

/** What the instances of a class are, which decides where the weaver gives them a name. */
public enum InstanceKind {
  /** Good for nothing but locking. Named by its allocation site or field, in the JDK too. */
  LOCK,

  /** It locks, and calls out meanwhile. Named by its site or field. */
  LOCKING_CONTAINER,
  /** It locks too, but most are short-lived, so only a field gives it a name. */
  LOCKS_INSIDE,
  OTHER
}

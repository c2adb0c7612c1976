package io.github.jlockdep.agent.internal.primitives;

/** What a call of a primitive's method means to the code that makes it. */
public enum CallRole {
  NONE,
  /** Takes the lock, or tries to. The caller leaves its site, and the field that it came by. */
  ACQUIRES,
  RELEASES,
  /** Releases the lock if it is held. */
  MAY_RELEASE,
  /** Blocks. The caller leaves its site. */
  AWAITS,
  /**
   * Waits for what is no lock, or gives it. The caller leaves its site, unless {@code waits=false}.
   */
  SIGNALS,
  /** Is both of {@link #RELEASES} and {@link #SIGNALS}. */
  RELEASES_OR_SIGNALS,
  /** Names the owner of a synchronizer, which the caller tells. */
  SETS_OWNER,
  /** Returns the read or write view of the same lock. */
  RETURNS_VIEW,
  /** Returns a new condition, which the caller's site or field names. */
  MAKES_CONDITION
}

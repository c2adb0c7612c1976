package io.github.jlockdep.core.internal.model;

/** What went wrong. */
public enum Kind {
  CIRCULAR_DEPENDENCY("circular-dependency", "possible circular locking dependency"),
  RECURSIVE_LOCKING("recursive-locking", "possible recursive locking"),
  BAD_UNLOCK_BALANCE("bad-unlock-balance", "bad unlock balance"),
  LOCK_HELD_AT_EXIT("lock-held-at-exit", "lock still held at exit"),
  HELD_LOCK_FREED("held-lock-freed", "held lock freed"),
  LOCK_ASSERTION("lock-assertion", "lock assertion failed"),
  PINNED_LOCK_RELEASED("pinned-lock-released", "pinned lock released"),
  NEST_LOCK_NOT_TAKEN("nest-lock-not-taken", "nest lock not taken"),
  OUT_OF_ORDER("out-of-order", "ordered locks taken out of order"),
  INCONSISTENT_LOCK_STATE("inconsistent-lock-state", "inconsistent lock state"),
  UNSAFE_LOCK_ORDER("unsafe-lock-order", "context-safe to context-unsafe lock order"),
  INVALID_WAIT_CONTEXT("invalid-wait-context", "invalid wait context"),
  SUSPICIOUS_ACCESS("suspicious-access", "suspicious access"),
  HANG("hang", "threads that hang");

  private final String label;
  private final String title;

  Kind(String label, String title) {
    this.label = label;
    this.title = title;
  }

  public String label() {
    return label;
  }

  public String title() {
    return title;
  }
}

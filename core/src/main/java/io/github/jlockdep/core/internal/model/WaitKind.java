package io.github.jlockdep.core.internal.model;

import java.util.Locale;

/** The ways in which a thread stands still: what each means for a hang, and the words for it. */
public enum WaitKind {
  LOCK(Requires.EVERY_OWNER, "waits to lock", "which is held by"),
  READ_LOCK(Requires.EVERY_OWNER, "waits to read-lock", "which is write-locked by"),
  WRITE_LOCK(Requires.EVERY_OWNER, "waits to write-lock", "which is read-locked by"),
  BEHIND_WRITER(Requires.EVERY_OWNER, "waits to read-lock", "and is queued behind the writer"),
  PERMIT(Requires.ANY_OWNER, "waits for", "whose permits are held by"),
  INITIALIZER(Requires.ANY_OWNER, "waits for the initialization of", "which is under way in"),
  JOIN(Requires.ANY_OWNER, "waits for the end of", "namely"),
  TASK(Requires.ANY_OWNER, "waits for the result of", "which is being run by"),
  QUEUED_TASK(Requires.ANY_OWNER, "waits for the result of", "which is queued in a pool run by"),
  NOTIFICATION(
      Requires.OWNERS_AND_SIGNAL, "waits for a signal on", "and then needs that lock back from"),
  OTHER(Requires.OWNERS_AND_SIGNAL, "waits on", "which depends on");

  /** Who has to get on before the waiter can. */
  public enum Requires {
    EVERY_OWNER,
    ANY_OWNER,
    /** Every owner, and also some thread that cannot be known. */
    OWNERS_AND_SIGNAL
  }

  private final Requires requires;
  private final String action;
  private final String relation;

  WaitKind(Requires requires, String action, String relation) {
    this.requires = requires;
    this.action = action;
    this.relation = relation;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Requires requires() {
    return requires;
  }

  /** The words before what is waited for. */
  public String action() {
    return action;
  }

  /** The words before the owners. */
  public String relation() {
    return relation;
  }

  /** Whether the owners hold a lock that the waiter wants. */
  public boolean wantsHeldLock() {
    return this == LOCK || this == READ_LOCK || this == WRITE_LOCK;
  }
}

package io.github.jlockdep.agent.internal.weave.scan;

import io.github.jlockdep.core.internal.naming.Site;
import java.util.List;

/** A hook at one instruction. */
public final class Insertion {
  public enum Kind {
    ENTER(true),
    ENTER_BIN(true),
    EXIT(true),
    /** A call of {@code Object.wait}, or a method reference to it. */
    WAIT(true),
    WAIT_REFERENCE(true),
    /** The call that runs a pool's task. */
    TASK(true),
    /** A call that takes a lock of {@code java.util.concurrent}. */
    CALL_SITE(false),
    /** A timed wait whose failure only leads to another wait for the same. */
    RETRIED(false),
    /** A call that names the owner of a library's own synchronizer. */
    OWNER_SET(true),
    /** A {@code compareAndSetState} whose failure leads to {@code acquire}: a lock's fast path. */
    FAST_PATH(true),
    /** A call of {@code Thread.sleep}, where that is native. */
    SLEEP(false),
    /** A call of {@code notify} or {@code notifyAll}. */
    NOTIFY(false),
    /** An instruction that initializes another class if need be; see {@link #constant}. */
    USE(false),
    /** A reflective call that does; see {@link Reflection}. */
    REFLECTION(false),
    /** A call in a loop that runs a task, outside the JDK's pools. */
    WORKER_TASK(false),
    MADE(false),
    KEPT(false),
    /** A store that may replace the lock in a field. */
    REPLACED(false),
    CONSTRUCTED(false),
    CONSTRUCTOR_STARTS(false),
    CONSTRUCTOR_SHARES(false);

    /** Whether verdicts, and not only names, depend on the hook. */
    final boolean essential;

    Kind(boolean essential) {
      this.essential = essential;
    }
  }

  public final int offset;
  public final Kind kind;

  /** The constant of the field that the lock comes from or goes to, or of what is used; or 0. */
  public int constant;

  /** For a use of a static member: its key in the table of members. */
  public int member;

  /** The flags of the {@link Site}. */
  public int flags;

  /** For an exit: the local variable that holds the monitor, or -1. */
  int local = -1;

  /** For an exit: the exception ranges that would release the monitor again. */
  public List<Integer> ranges = List.of();

  /** For a store: whether it matters only if the class synchronizes on the field. */
  boolean onlyIfLocked;

  Insertion(int offset, Kind kind) {
    this.offset = offset;
    this.kind = kind;
  }
}

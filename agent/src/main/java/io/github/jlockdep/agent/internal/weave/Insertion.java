package io.github.jlockdep.agent.internal.weave;

import io.github.jlockdep.core.internal.naming.Site;
import java.util.List;

/** A hook at one instruction. */
final class Insertion {
  enum What {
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
    /** A call of {@code Thread.sleep}, where that is native. */
    SLEEP(false),
    /** A call of {@code notify} or {@code notifyAll}. */
    NOTIFY(false),
    /** An instruction that initializes another class if need be; {@link #field} is its constant. */
    USE(false),
    MADE(false),
    KEPT(false),
    /** A store that may replace the lock in a field. */
    REPLACED(false),
    CONSTRUCTED(false),
    CONSTRUCTOR_STARTS(false),
    CONSTRUCTOR_SHARES(false);

    /** Whether verdicts, and not only names, depend on the hook. */
    final boolean essential;

    What(boolean essential) {
      this.essential = essential;
    }
  }

  final int offset;
  final What what;

  /** The constant of the field that the lock comes from or goes to, or 0. */
  int field;

  /** The flags of the {@link Site}. */
  int flags;

  /** For an exit: the local variable that holds the monitor, or -1. */
  int local = -1;

  /** For an exit: the exception ranges that would release the monitor again. */
  List<Integer> ranges = List.of();

  /** For a store: whether it matters only if the class synchronizes on the field. */
  boolean onlyIfLocked;

  Insertion(int offset, What what) {
    this.offset = offset;
    this.what = what;
  }
}

package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.model.Mode;

/** The bits that say how a lock is taken. They are an int so that the hooks store no reference. */
public final class LockFlags {
  public static final int MONITOR = 0;

  /** A reentrant lock with an owner. */
  public static final int OWNED = 1;

  public static final int READ_WRITE = 2;

  /** A lock that is not reentrant and has no owner. */
  public static final int STAMPED = 3;

  /** A primitive of the application's, which is not reentrant and tells when it is taken. */
  public static final int CUSTOM = 4;

  /** A library's own lock on one of the JDK's queued synchronizers. It may have no owner. */
  public static final int SYNCHRONIZER = 5;

  /** Permits of a semaphore: shared, unless the thread takes all that there are. */
  public static final int PERMIT = 6;

  public static final int SHARED = 1 << 3;

  /** A reader that no queued writer blocks. */
  public static final int RECURSIVE = 1 << 4;

  /** The attempt gives up in the end, so no dependency leads into it. */
  public static final int TRY = 1 << 5;

  /** The monitor of a bin of a concurrent hash map. */
  public static final int BIN = 1 << 6;

  /** The monitor of a synchronized method, which is won before the hook runs. */
  public static final int ENTERED = 1 << 7;

  /** The lock counts as a gate, but makes no edge. */
  public static final int SILENT = 1 << 8;

  /** A try that waits for a while. */
  public static final int TIMED = 1 << 9;

  /** The lock was reported as leaked. The program did not mean to hold it, so it is no gate. */
  public static final int LEAKED = 1 << 10;

  /** A test runner took the lock. Production does not have it, so it is no gate either. */
  public static final int TEST_RUNNER = 1 << 11;

  /** How many bits there are. */
  static final int BITS = 12;

  private static final int KIND = 7;

  private LockFlags() {}

  public static int kind(int flags) {
    return flags & KIND;
  }

  /** Whether taking the lock again in the same mode is only a count. */
  public static boolean isReentrant(int flags) {
    return kind(flags) == MONITOR || kind(flags) == OWNED || kind(flags) == READ_WRITE;
  }

  /** Whether a thread can release the lock that another one took. */
  public static boolean isOwnerless(int flags) {
    return kind(flags) >= STAMPED;
  }

  /** Whether this takes exclusively a lock that can also have readers. */
  public static boolean excludesReaders(int flags) {
    return kind(flags) != MONITOR && kind(flags) != OWNED && !has(flags, SHARED);
  }

  public static boolean has(int flags, int anyOf) {
    return (flags & anyOf) != 0;
  }

  public static Mode mode(int flags) {
    if (!has(flags, SHARED)) {
      return Mode.WRITE;
    }
    return has(flags, RECURSIVE) ? Mode.RECURSIVE_READ : Mode.READ;
  }

  /** Whether one unlock would undo either. */
  public static boolean sameView(int left, int right) {
    return ((left ^ right) & (KIND | SHARED)) == 0;
  }
}

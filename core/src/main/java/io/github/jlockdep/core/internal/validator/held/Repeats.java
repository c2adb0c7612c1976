package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.support.Epoch;

/**
 * The shortest path: the thread does at this depth just what it did last, with the very same locks
 * below. Nothing is looked up or hashed, and no reference is stored, which would cost a fence in
 * the garbage collector's barrier. Each method tells whether it has dealt with the event.
 */
public final class Repeats {
  private Repeats() {}

  @ForceInline
  public static boolean acquire(ThreadLocks thread, Object lock, int site, int flags) {
    HeldLock[] stack = thread.stack;
    int depth = thread.depth;
    if (depth >= stack.length || thread.openScopes != 0) {
      return false;
    }
    HeldLock entry = stack[depth];
    Tag tag = entry.tag;
    if (entry.repeatableIn != Epoch.now()
        || entry.site != site
        || entry.flags != flags
        || tag == null
        || tag.get() != lock) {
      return false;
    }
    thread.acquisitions++;
    if (depth != 0) {
      thread.nestedAcquisitions++;
    }
    thread.depth = depth + 1;
    return true;
  }

  /** Like {@link #acquire} and then {@link #release}. */
  @ForceInline
  public static boolean acquireAndRelease(ThreadLocks thread, Object lock, int site, int flags) {
    int depth = thread.depth;
    boolean repeats = acquire(thread, lock, site, flags);
    thread.depth = depth;
    return repeats;
  }

  @ForceInline
  public static boolean release(ThreadLocks thread, Object lock, int flags) {
    int top = thread.depth - 1;
    if (top < 0) {
      return false;
    }
    HeldLock entry = thread.stack[top];
    if (!entry.heldPlainly() || !LockFlags.sameView(entry.flags, flags)) {
      return false;
    }
    Tag tag = entry.tag;
    if (tag != null ? tag.get() != lock : entry.untagged != lock) {
      return false;
    }
    if (tag == null) {
      entry.untagged = null;
    }
    thread.depth = top;
    return true;
  }
}

package io.github.jlockdep.core.internal.validator.resources;

import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import io.github.jlockdep.core.internal.validator.waits.Signals;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The call in which a thread waits: for what, and whether its time limit means anything. Only the
 * thread itself writes here; what others read is exact while it stands still.
 */
public final class CurrentWait {
  /** Nobody waits a day for a deadlock to end. */
  public static final long ENDLESS_MILLIS = TimeUnit.DAYS.toMillis(1);

  private static final ThreadSlot<CurrentWait> SLOT = new ThreadSlot<>();

  private @Nullable WaitNode node;
  private int site;

  /** The caller of the next timed wait will not give up when its time is over. */
  private boolean retried;

  /** Whether the latest timed wait never gives up. The JDK nests them. */
  private boolean untimed;

  /** Whether it, or one around it, never gives up. */
  private boolean endless;

  private boolean insideRetry;

  /** How many waits that never give up have ended. A try that will be repeated has not. */
  private long ended;

  private CurrentWait() {}

  /** For the limit of {@code Object.wait} and {@code Thread.join}, where 0 is none. */
  public static boolean meansForEver(long millis) {
    return millis == 0 || millis >= ENDLESS_MILLIS;
  }

  /** Null if the thread has never been in such a wait. */
  public static @Nullable CurrentWait of(ThreadLocks thread) {
    return SLOT.find(thread);
  }

  /** What the thread waits for, if that is no lock and it holds one. */
  public @Nullable WaitNode node() {
    return node;
  }

  public int site() {
    return site;
  }

  /** In a timed wait that never gives up, a number for it that retries keep; otherwise 0. */
  public long endlessWait() {
    return endless ? ended + 1 : 0;
  }

  /** The thread enters a call whose failure only leads to another wait for the same. */
  public static void retryBegins(ThreadLocks thread) {
    CurrentWait own = ensure(thread);
    own.retried = true;
    own.insideRetry = true;
  }

  public static void retryEnds(ThreadLocks thread, boolean won) {
    CurrentWait own = ensure(thread);
    own.retried = false;
    own.insideRetry = false;
    own.ended += won ? 1 : 0;
  }

  /** A wait with this time limit begins. */
  public static void limited(ThreadLocks thread, long millis) {
    CurrentWait own = millis >= ENDLESS_MILLIS ? ensure(thread) : SLOT.find(thread);
    if (own != null) {
      own.untimed = own.retried || millis >= ENDLESS_MILLIS;
      own.endless |= own.untimed;
      own.retried = false;
    }
  }

  /** Whether the timed wait that has just begun counts as one without a limit. */
  public static boolean neverGivesUp(ThreadLocks thread) {
    CurrentWait own = SLOT.find(thread);
    return own != null && own.untimed;
  }

  public static void ends(ThreadLocks thread) {
    CurrentWait own = SLOT.find(thread);
    if (own != null) {
      own.ended += own.endless && !own.insideRetry ? 1 : 0;
      own.untimed = false;
      own.endless = false;
      if (own.node != null) {
        own.node = null;
      }
    }
  }

  /** The thread is about to wait for the node, with no time limit. */
  static void begins(Signals signals, ThreadLocks thread, WaitNode node, int site) {
    signals.waitsFor(thread, node, site);
    shows(thread, node, site);
  }

  /** Like {@link #begins}, for a wait that makes no edges. */
  static void shows(ThreadLocks thread, WaitNode node, int site) {
    CurrentWait own = ensure(thread);
    own.node = node;
    own.site = site;
  }

  private static CurrentWait ensure(ThreadLocks thread) {
    CurrentWait own = SLOT.find(thread);
    return own != null ? own : SLOT.put(thread, new CurrentWait());
  }
}

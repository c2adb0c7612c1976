package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of one thread, future, latch, condition or pool, which it holds weakly. */
public final class Awaitable extends WeakTable.Entry {
  public WaitNode node;

  /** The namer's clock when the object was made: no wait for it can have begun earlier. */
  public final int born;

  /** The pool that the task was given to, if its tasks can be left waiting in a queue. */
  public @Nullable Tag pool;

  /** For a stage of several futures: those that it waits for. */
  public List<Awaitable> sources = List.of();

  /** What the rules of a queue, a barrier or a pool keep for the object. */
  public @Nullable Object state;

  /** The last two threads or tasks that saw the object done, and so can never wait for it. */
  private long doneSeenBy;

  private long doneSeenEarlierBy;

  Awaitable(Object object, WaitNode node, int born) {
    super(object);
    this.node = node;
    this.born = born;
  }

  public void seenDoneBy(long activity) {
    if (!wasSeenDoneBy(activity)) {
      doneSeenEarlierBy = doneSeenBy;
      doneSeenBy = activity;
    }
  }

  public boolean wasSeenDoneBy(long activity) {
    return doneSeenBy == activity || doneSeenEarlierBy == activity;
  }
}

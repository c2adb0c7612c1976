package io.github.jlockdep.core.internal.support;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Notice;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Carries news from the hooks to the reporter thread: findings, notices, lock classes and
 * dependencies. It loses nothing; the limits on the tables bound what can be posted.
 */
public final class Outbox {
  private final SpinLock lock = new SpinLock();
  private final Set<String> noticed = new HashSet<>();
  private final AtomicLong faults = new AtomicLong();
  private List<Object> pending = new ArrayList<>();
  private volatile @Nullable Thread reader;
  private volatile boolean faultPosted;

  /** Sets the platform thread that is unparked for urgent news. */
  public void readBy(Thread thread) {
    reader = thread;
  }

  @DontInline
  public void post(Object news) {
    lock.acquire();
    try {
      pending.add(news);
    } finally {
      lock.release();
    }
  }

  public void postUrgently(Object news) {
    post(news);
    LockSupport.unpark(reader);
  }

  /**
   * Posts a notice, unless one with this key was posted before. Its code ends at the first colon.
   */
  public void noticeOnce(String key, String message) {
    lock.acquire();
    try {
      if (!noticed.add(key)) {
        return;
      }
    } finally {
      lock.release();
    }
    int colon = key.indexOf(':');
    postUrgently(new Notice(colon < 0 ? key : key.substring(0, colon), message));
  }

  /**
   * Counts a failure of jlockdep's own work. Running out of stack or heap is the program's state,
   * not a bug here, and the work is tried again later, so only the first other failure is posted.
   */
  @DontInline
  public void fault(Throwable failure) {
    try {
      faults.incrementAndGet();
      if (!(failure instanceof StackOverflowError || failure instanceof OutOfMemoryError)
          && !faultPosted) {
        faultPosted = true;
        postUrgently(failure);
      }
    } catch (Throwable ignored) {
      // There is nowhere left to tell it, and the program must go on.
    }
  }

  public long faults() {
    return faults.get();
  }

  public List<Object> drain() {
    List<Object> empty = new ArrayList<>();
    lock.acquire();
    try {
      List<Object> drained = pending;
      pending = empty;
      return drained;
    } finally {
      lock.release();
    }
  }
}

package io.github.jlockdep.agent.internal.hangs;

import io.github.jlockdep.agent.internal.hangs.waits.Observations;
import io.github.jlockdep.core.internal.validator.Validator;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the validator knows of each thread. It is exact only for a thread that stands still. */
final class HookObservations implements Observations {
  private final Validator validator;

  HookObservations(Validator validator) {
    this.validator = validator;
  }

  @Override
  public List<Thread> threads() {
    List<Thread> threads = new ArrayList<>();
    for (ThreadLocks locks : validator.threads.all()) {
      Thread thread = locks.get();
      if (thread != null) {
        threads.add(thread);
      }
    }
    return threads;
  }

  @Override
  public List<Acquisition> locksOf(long threadId) {
    ThreadLocks locks = validator.threads.find(threadId);
    List<Acquisition> seen = new ArrayList<>();
    for (HeldLock entry : locks == null ? List.<HeldLock>of() : locks.entries()) {
      Object lock = entry.lock();
      if (lock != null) {
        seen.add(
            new Acquisition(
                lock,
                LockFlags.kind(entry.flags()) == LockFlags.MONITOR,
                entry.lockClass().id,
                LockFlags.mode(entry.flags()),
                validator.namer.sites.frame(entry.site())));
      }
    }
    return seen;
  }

  @Override
  public long progressOf(long threadId) {
    ThreadLocks locks = validator.threads.find(threadId);
    return locks == null ? 0 : locks.acquisitions();
  }

  @Override
  public boolean isInInitializer(long threadId) {
    ThreadLocks locks = validator.threads.find(threadId);
    return locks != null && validator.inspector.isInInitializer(locks);
  }

  @Override
  public @Nullable String testOf(long threadId) {
    ThreadLocks locks = validator.threads.find(threadId);
    return locks == null ? null : validator.inspector.testOf(locks);
  }
}

package io.github.jlockdep.agent.internal.hangs;

import io.github.jlockdep.agent.internal.hangs.waits.Observations;
import io.github.jlockdep.agent.internal.hangs.waits.Observations.Acquisition;
import io.github.jlockdep.core.internal.naming.Tag;
import io.github.jlockdep.core.internal.naming.WaitNode;
import io.github.jlockdep.core.internal.validator.Validator;
import io.github.jlockdep.core.internal.validator.held.HeldLock;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.resources.CurrentWait;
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
      Object lock = parkedOnFor(entry);
      if (lock != null) {
        seen.add(
            new Acquisition(
                lock,
                LockFlags.kind(entry.flags()) == LockFlags.MONITOR,
                validator.inspector.classOf(entry).id,
                LockFlags.mode(entry.flags()),
                validator.namer.sites.frame(entry.site())));
      }
    }
    WaitNode awaited = nodeOf(threadId);
    if (awaited != null && awaited.sort == WaitNode.Sort.RESOURCE) {
      // A further permit has no entry of its own.
      List.copyOf(seen).stream()
          .filter(held -> held.name().name().equals(awaited.name))
          .reduce((outer, inner) -> inner)
          .ifPresent(seen::add);
    }
    return seen;
  }

  @Override
  public boolean holdsOrWantsPermit(long threadId, Object lock) {
    ThreadLocks locks = validator.threads.find(threadId);
    return locks != null
        && locks.entries().stream()
            .anyMatch(
                entry ->
                    LockFlags.kind(entry.flags()) == LockFlags.PERMIT
                        && parkedOnFor(entry) == lock);
  }

  @Override
  public @Nullable String awaitedBy(long threadId) {
    WaitNode awaited = nodeOf(threadId);
    return awaited == null ? null : awaited.name;
  }

  @Override
  public long endlessWaitOf(long threadId) {
    CurrentWait wait = waitOf(threadId);
    return wait == null ? 0 : wait.endlessWait();
  }

  /** Null for the permit of a semaphore that has turned out to be a signal. */
  private @Nullable Object parkedOnFor(HeldLock entry) {
    Object lock = entry.lock();
    Tag tag = entry.tag;
    if (lock == null || LockFlags.kind(entry.flags()) != LockFlags.PERMIT) {
      return lock;
    }
    return tag != null && tag.handedOff ? null : validator.namer.waits.delegateOf(lock);
  }

  private @Nullable WaitNode nodeOf(long threadId) {
    CurrentWait wait = waitOf(threadId);
    return wait == null ? null : wait.node();
  }

  private @Nullable CurrentWait waitOf(long threadId) {
    ThreadLocks locks = validator.threads.find(threadId);
    return locks == null ? null : CurrentWait.of(locks);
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

package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Evidence;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Kind;
import io.github.jlockdep.core.internal.model.LockInfo;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.naming.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The starts and ends of threads, pool tasks, tests and constructors, and unlocks that fail. */
public final class Lifecycle {
  private final Ledger ledger;
  private final Threads threads;

  Lifecycle(Ledger ledger, Threads threads) {
    this.ledger = ledger;
    this.threads = threads;
  }

  @DontInline
  public void threadStarts(ThreadLocks parent, Thread child, long childId) {
    if (parent.constructions != null) {
      parent.constructions.share(null);
    }
    parent.threadsStarted++;
    ThreadLocks childLocks = threads.add(child, childId);
    if (childLocks.acquisitions == 0) { // Else it is running, and this start is about to fail.
      childLocks.test = RunningTests.own(parent);
      if (ledger.waits != null) {
        ledger.waits.threadStarts(parent, child, childLocks);
      }
    }
  }

  @DontInline
  public void threadEnds(ThreadLocks thread) {
    checkLeaks(thread, 0, "ended", Severity.ERROR, "no other thread can ever release it");
    threads.remove(thread);
  }

  /** A task begins, of the given pool if that one keeps its tasks in one queue. */
  public void taskStarts(ThreadLocks thread, @Nullable Object pool) {
    if (thread.runningTasks++ == 0) {
      thread.tasksRun++;
      thread.depthAtTaskStart = thread.depth;
      if (ledger.waits != null) {
        ledger.waits.workerTakesTask(thread, pool);
      }
    }
  }

  public void taskEnds(ThreadLocks thread) {
    if (thread.runningTasks > 0 && --thread.runningTasks == 0) {
      checkLeaks(
          thread,
          thread.depthAtTaskStart,
          "returned a task to its pool",
          Severity.WARNING,
          "only a later task that happens to run on the same thread can release it");
    }
  }

  public void testStarts(ThreadLocks thread, String name) {
    ledger.lock.acquire();
    try {
      ledger.tests.begin(thread, name);
    } finally {
      ledger.lock.release();
    }
  }

  /** Findings of the kind that the thread's test gives are marked as suppressed. */
  public void testExpects(ThreadLocks thread, String kind) {
    TestScope test = RunningTests.own(thread);
    if (test != null) {
      ledger.lock.acquire();
      try {
        test.expectedKinds.add(kind);
      } finally {
        ledger.lock.release();
      }
    }
  }

  /**
   * Checks for locks that the thread's test still holds, and returns all that the test has given.
   */
  public List<Finding> checkTest(ThreadLocks thread) {
    TestScope test = RunningTests.own(thread);
    if (test == null) {
      return List.of();
    }
    checkLeaks(
        thread, test.depthAtStart, "finished a test", Severity.ERROR, "later tests run under it");
    ledger.lock.acquire();
    try {
      return new ArrayList<>(test.findings.values());
    } finally {
      ledger.lock.release();
    }
  }

  public void testEnds(ThreadLocks thread) {
    checkTest(thread);
    ledger.lock.acquire();
    try {
      ledger.tests.end(thread);
    } finally {
      ledger.lock.release();
    }
  }

  public void constructorStarts(ThreadLocks thread, Object object) {
    if (thread.constructions == null) {
      thread.constructions = new Constructions();
    }
    thread.constructions.begin(object);
    thread.attention++;
  }

  public void constructorShares(ThreadLocks thread, Object object) {
    if (thread.constructions != null) {
      thread.constructions.share(object);
    }
  }

  public void constructorEnds(ThreadLocks thread) {
    if (thread.constructions != null && thread.constructions.end()) {
      thread.attention--;
    }
  }

  /**
   * The lock itself has refused an unlock, so this is certain even for a lock never seen before.
   */
  public void unlockFailed(ThreadLocks thread, Object lock, Object holder, int site) {
    new SlowPath(ledger) {
      @Override
      void run(Moment moment) {
        LockInfo info = ledger.namer.classOf(lock, holder, site).info();
        if (!Faults.repeated(ledger, moment, Kind.BAD_UNLOCK_BALANCE, Severity.ERROR, info)) {
          Faults.report(
              ledger,
              moment,
              Kind.BAD_UNLOCK_BALANCE,
              Severity.ERROR,
              List.of(info),
              "Thread \""
                  + thread.name()
                  + "\" tries to release "
                  + info.name()
                  + ", which it does not hold",
              "the lock refused the unlock",
              List.of(new Evidence("The unlock was made", moment.trace(Site.UNKNOWN))));
        }
      }
    }.enter(thread, 0, false);
  }

  /**
   * Threads that lock through the field from now on take another lock, and so are let in at once.
   */
  @DontInline
  public void fieldReplaced(ThreadLocks thread, Object holder, @Nullable Object value, int siteId) {
    Site site = ledger.namer.sites.get(siteId);
    Object old = site == null ? null : ledger.namer.valueOfField(site, holder);
    int index = old == null || old == value ? -1 : thread.indexOf(ledger.host.identityOf(old));
    if (site == null || index < 0) {
      return;
    }
    LockInfo info = thread.stack[index].lockClass.info();
    new SlowPath(ledger) {
      @Override
      void run(Moment moment) {
        if (!Faults.repeated(ledger, moment, Kind.HELD_LOCK_FREED, Severity.NOTE, info)) {
          Faults.report(
              ledger,
              moment,
              Kind.HELD_LOCK_FREED,
              Severity.NOTE,
              List.of(info),
              "Thread \""
                  + thread.name()
                  + "\" overwrites "
                  + site.fieldOwner
                  + "."
                  + site.field
                  + " while it holds the lock that is kept there",
              "other threads now take another lock, which may be meant",
              List.of(new Evidence("The field was written", moment.trace(Site.UNKNOWN))));
        }
      }
    }.enter(thread, 0, false);
    ledger.namer.sites.finish(site); // It has said what it can, and may be hot.
  }

  @DontInline
  private void checkLeaks(
      ThreadLocks thread, int from, String deed, Severity severity, String reason) {
    if (thread.depth <= from) {
      return;
    }
    new SlowPath(ledger) {
      @Override
      void run(Moment moment) {
        for (int i = from; i < thread.depth; i++) {
          HeldLock entry = thread.stack[i];
          int kind = How.kind(entry.how);
          // A monitor cannot outlive its frame, and a lock without an owner may be handed on.
          boolean owned =
              kind == How.OWNED
                  || kind == How.READ_WRITE
                  || (kind == How.CUSTOM && !entry.silent());
          if (owned && entry.mayBeGate()) {
            entry.how |= How.LEAKED;
            LockInfo info = entry.lockClass.info();
            Faults.report(
                ledger,
                moment,
                Kind.LOCK_HELD_AT_EXIT,
                info.id().jdkPrivate() ? Severity.NOTE : severity,
                List.of(info),
                "Thread \"" + thread.name() + "\" " + deed + " with " + info.name() + " still held",
                reason,
                Faults.takenAt(ledger, moment, entry));
            thread.silence(i); // What later code takes under it has the same cause.
          }
        }
      }
    }.enter(thread, 0, false);
  }
}

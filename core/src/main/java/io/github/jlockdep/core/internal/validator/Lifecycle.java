package io.github.jlockdep.core.internal.validator;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.model.Finding;
import io.github.jlockdep.core.internal.model.Severity;
import io.github.jlockdep.core.internal.validator.findings.Faults;
import io.github.jlockdep.core.internal.validator.findings.GraphLock;
import io.github.jlockdep.core.internal.validator.findings.RunningTests;
import io.github.jlockdep.core.internal.validator.findings.TestScope;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.held.ThreadSlot;
import io.github.jlockdep.core.internal.validator.held.Threads;
import io.github.jlockdep.core.internal.validator.resources.Resources;
import io.github.jlockdep.core.internal.validator.waits.Waits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The starts and ends of threads, pool tasks, tests and constructors, and unlocks that fail. */
public final class Lifecycle {
  private static final ThreadSlot<PoolTask> TASK = new ThreadSlot<>();

  /**
   * The task that a worker runs. It may run others inside it, as a fork-join task that joins does.
   */
  private static final class PoolTask {
    int nesting;
    int depthAtStart;
  }

  private final Threads threads;
  private final RunningTests tests;
  private final Faults faults;
  private final GraphLock graphLock;
  private final @Nullable Waits waits;
  private final Resources resources;

  Lifecycle(
      Threads threads,
      RunningTests tests,
      Faults faults,
      GraphLock graphLock,
      @Nullable Waits waits,
      Resources resources) {
    this.threads = threads;
    this.tests = tests;
    this.faults = faults;
    this.graphLock = graphLock;
    this.waits = waits;
    this.resources = resources;
  }

  /** The calling thread will run the program's main method. */
  public void mainThreadStarts(long id) {
    ThreadLocks thread = threads.add(Thread.currentThread(), id);
    if (waits != null) {
      waits.runsMain(thread);
    }
  }

  @DontInline
  public void threadStarts(ThreadLocks parent, Thread child, long childId) {
    parent.startsThread();
    ThreadLocks childLocks = threads.add(child, childId);
    if (childLocks.acquisitions == 0) { // Else it is running, and this start is about to fail.
      RunningTests.inherit(parent, childLocks);
      if (waits != null) {
        waits.threadStarts(parent, child, childLocks);
      }
    }
  }

  @DontInline
  public void threadEnds(ThreadLocks thread) {
    faults.checkLeaks(thread, 0, "ended", Severity.ERROR, "no other thread can ever release it");
    threads.remove(thread);
  }

  /** A task begins, of the given pool if that one keeps its tasks in one queue. */
  public void taskStarts(ThreadLocks thread, @Nullable Object pool) {
    PoolTask task = TASK.find(thread);
    if (task == null) {
      task = TASK.put(thread, new PoolTask());
    }
    if (task.nesting++ == 0) {
      task.depthAtStart = thread.depth;
      if (waits != null) {
        waits.workerTakesTask(thread, pool);
      }
    }
  }

  public void taskEnds(ThreadLocks thread) {
    PoolTask task = TASK.find(thread);
    if (task != null && task.nesting > 0 && --task.nesting == 0) {
      if (resources.awaited != null) {
        resources.awaited.pools.taskEnded(thread);
      }
      faults.checkLeaks(
          thread,
          task.depthAtStart,
          "returned a task to its pool",
          Severity.WARNING,
          "only a later task that happens to run on the same thread can release it");
    }
  }

  public void testStarts(ThreadLocks thread, String name) {
    graphLock.acquire();
    try {
      tests.begin(thread, name);
    } finally {
      graphLock.release();
    }
  }

  /** Findings of the kind that the thread's test gives are marked as suppressed. */
  public void testExpects(ThreadLocks thread, String kind) {
    TestScope test = RunningTests.own(thread);
    if (test != null) {
      graphLock.acquire();
      try {
        test.expectedKinds.add(kind);
      } finally {
        graphLock.release();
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
    checkLeaks(thread, test);
    graphLock.acquire();
    try {
      return new ArrayList<>(test.findings.values());
    } finally {
      graphLock.release();
    }
  }

  public void testEnds(ThreadLocks thread) {
    end(thread, RunningTests.own(thread));
  }

  public void runnerStartsTest(ThreadLocks thread, String name) {
    graphLock.acquire();
    try {
      tests.beginForRunner(thread, name);
    } finally {
      graphLock.release();
    }
  }

  public void runnerEndsTest(ThreadLocks thread) {
    end(thread, RunningTests.ofRunner(thread));
  }

  private void end(ThreadLocks thread, @Nullable TestScope test) {
    if (test != null) {
      checkLeaks(thread, test);
      graphLock.acquire();
      try {
        tests.end(thread, test);
      } finally {
        graphLock.release();
      }
    }
  }

  private void checkLeaks(ThreadLocks thread, TestScope test) {
    faults.checkLeaks(
        thread, test.depthAtStart, "finished a test", Severity.ERROR, "later tests run under it");
  }

  public void constructorStarts(ThreadLocks thread, Object object) {
    thread.constructorStarts(object);
  }

  public void constructorShares(ThreadLocks thread, Object object) {
    thread.constructorShares(object);
  }

  public void constructorEnds(ThreadLocks thread) {
    thread.constructorEnds();
  }

  /** The lock itself has refused an unlock. */
  public void unlockFailed(ThreadLocks thread, Object lock, Object holder, int site) {
    faults.unlockFailed(thread, lock, holder, site);
  }

  /** A field that its class locks through is about to get the value. */
  public void fieldReplaced(ThreadLocks thread, Object holder, @Nullable Object value, int site) {
    faults.fieldReplaced(thread, holder, value, site);
  }
}

package io.github.jlockdep.agent.internal.hangs.waits;

import io.github.jlockdep.agent.internal.hangs.jvm.JdkField;
import io.github.jlockdep.agent.internal.hangs.jvm.JvmThread;
import io.github.jlockdep.core.internal.hang.Frames;
import io.github.jlockdep.core.internal.hang.Resource;
import io.github.jlockdep.core.internal.hang.Wait;
import io.github.jlockdep.core.internal.model.WaitKind;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Delayed;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Waiting for the result of a task. Only a {@code FutureTask} tells who runs it. */
final class TaskWaits {
  private static final String JDK = "java.util.concurrent.";
  private static final String STAGE = JDK + "CompletableFuture";
  private static final String FORK_JOIN = JDK + "ForkJoinTask";
  private static final JdkField RUNNER = new JdkField(FutureTask.class, "runner");

  private TaskWaits() {}

  static boolean isOnFutureTask(JvmThread thread, Snapshot snapshot) {
    return thread.blocker instanceof FutureTask;
  }

  static @Nullable Wait onFutureTask(JvmThread thread, Snapshot snapshot) {
    Object task = Objects.requireNonNull(thread.blocker);
    Resource target = Resource.other(new Identity(task), "a task");
    if (RUNNER.of(task) instanceof Thread runner) {
      return runner.isAlive()
          ? Wait.owned(WaitKind.TASK, target, List.of(snapshot.idOf(runner)))
          : null;
    }
    Pools.Pool pool = Pools.withQueued(task, snapshot);
    if (pool != null) {
      Wait wait = Wait.owned(WaitKind.QUEUED_TASK, target, pool.workers());
      if (pool.workers().isEmpty()) {
        return null;
      }
      return pool.mayGrow()
          ? wait.inferred("more tasks could make the pool start another thread")
          : wait;
    }
    // It has not begun, so any thread that runs tasks may come to it.
    List<Long> helpers = snapshot.threadsIn(RUNNER, frame -> is(frame, JDK + "FutureTask", "run"));
    return task instanceof Delayed ? null : Wait.ownerless(WaitKind.TASK, target, helpers);
  }

  static boolean isOnStage(JvmThread thread, Snapshot snapshot) {
    return thread.blocker != null && thread.blocker.getClass().getName().startsWith(STAGE + "$");
  }

  /** Nothing leads from the waiter to its future, so every thread in a stage counts as a helper. */
  static Wait onStage(JvmThread thread, Snapshot snapshot) {
    List<Long> helpers =
        snapshot.threadsIn(
            STAGE,
            frame ->
                frame.getClassName().startsWith(STAGE + "$")
                    && List.of("run", "tryFire").contains(frame.getMethodName()));
    Object signaller = Objects.requireNonNull(thread.blocker);
    return Wait.ownerless(WaitKind.TASK, Resource.other(new Identity(signaller), STAGE), helpers);
  }

  static boolean isOnForkJoinTask(JvmThread thread, Snapshot snapshot) {
    return Frames.waitsIn(thread.stack, FORK_JOIN, "awaitDone");
  }

  static Wait onForkJoinTask(JvmThread thread, Snapshot snapshot) {
    List<Long> helpers = snapshot.threadsIn(FORK_JOIN, frame -> is(frame, FORK_JOIN, "doExec"));
    return Wait.ownerless(WaitKind.TASK, Resource.other(thread.id, FORK_JOIN), helpers);
  }

  private static boolean is(StackTraceElement frame, String type, String method) {
    return frame.getClassName().equals(type) && frame.getMethodName().equals(method);
  }
}

package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.ClassSlot;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** Finds the nodes of the things that threads wait for. Every method may run on any thread. */
public final class WaitNamer {
  /** The JDK's adapters keep the application's code in a field of one of these names. */
  private static final List<String> TASK_FIELDS =
      List.of("callable", "runnable", "task", "fn", "target", "holder");

  private static final int DEEPEST_ADAPTER = 6;

  private static final ClassSlot<WaitNode> NOTIFICATIONS = new ClassSlot<>();

  private final Namer namer;
  private final ObjectAccess access;
  private final WeakTable<Awaitable> awaitables;
  private final Limits limits;

  WaitNamer(Namer namer, ObjectAccess access, Limits limits) {
    this.namer = namer;
    this.access = access;
    this.limits = limits;
    awaitables = new WeakTable<>(limits.of(Limit.OBJECTS));
  }

  public @Nullable Awaitable find(Object object) {
    int hash = access.hashIfAny(object, false);
    return hash == 0 ? null : awaitables.find(object, hash);
  }

  /** The node that the tasks running this code share; null for the JDK's own tasks. */
  public @Nullable WaitNode ofTask(@Nullable Object task) {
    TypeInfo type = codeOf(task);
    if (type != null && type.taskNode == null) {
      type.taskNode = newTaskNode(type);
    }
    return type == null ? null : type.taskNode;
  }

  @DontInline
  private static WaitNode newTaskNode(TypeInfo type) {
    String name = "the result of a task of " + type.sourceName();
    return new WaitNode(WaitNode.Sort.TASK, type.domain, name, name);
  }

  /** A worker of any pool that runs the task, as the thing that the task needs in order to run. */
  public WaitNode ofPoolRunning(WaitNode task) {
    WaitNode known = task.pool;
    if (known == null) {
      String name = "a free worker for " + task.name.substring("the result of ".length());
      known = new WaitNode(WaitNode.Sort.POOL, task.domain(), name, name);
      task.pool = known;
    }
    return known;
  }

  /** Remembers which code the thread runs, which it forgets when it ends. */
  public @Nullable Awaitable addThread(Thread thread, @Nullable Object task) {
    WaitNode node = ofThread(thread, task);
    // A platform thread costs far more than its entry does, so only virtual ones have a budget.
    return task == null && node != null ? add(thread, node) : addWithinBudget(thread, node);
  }

  /**
   * The node that the threads running this code share. Only a virtual thread needs its task given.
   */
  public @Nullable WaitNode ofThread(Thread thread, @Nullable Object task) {
    TypeInfo type = codeOf(task == null ? thread : task);
    if (type != null && type.threadNode == null) {
      String stable = "the end of a thread of " + type.sourceName();
      String name = thread.getName().isEmpty() ? stable : "the end of thread " + thread.getName();
      type.threadNode = new WaitNode(WaitNode.Sort.THREAD, type.domain, name, stable);
    }
    return type == null ? null : type.threadNode;
  }

  /** Remembers the node of a future, unless too many of its kind have been. */
  public @Nullable Awaitable addWithinBudget(Object future, @Nullable WaitNode node) {
    if (node == null || node.remembered >= Namer.SITE_BUDGET) {
      return null;
    }
    node.remembered++;
    return add(future, node);
  }

  /** The notifications on the monitors of one class. */
  public WaitNode ofNotifications(LockClass monitors, Site site) {
    WaitNode known = NOTIFICATIONS.find(monitors);
    return known != null ? known : newNotifications(monitors, site);
  }

  @DontInline
  private static WaitNode newNotifications(LockClass monitors, Site site) {
    String prefix = "a notification on ";
    WaitNode node =
        new WaitNode(
            WaitNode.Sort.SIGNAL,
            site.domain,
            prefix + monitors.id.name(),
            prefix + monitors.id.stableName());
    return NOTIFICATIONS.putIfAbsent(monitors, node);
  }

  public WaitNode newInitializer(Class<?> type) {
    String name = "initialization of " + type.getName();
    return new WaitNode(
        WaitNode.Sort.INITIALIZER, namer.domains.of(type.getClassLoader()), name, name);
  }

  /** The future that a task of the JDK's completes, which is mostly the task itself. */
  public Object futureOf(Object task) {
    if (!(task instanceof CompletableFuture.AsynchronousCompletionTask)) {
      return task;
    }
    TypeInfo type = namer.typeOf(task);
    if (type.futureField == TypeInfo.NOT_LOOKED_UP) {
      boolean supplies = type.name.startsWith("java.util.concurrent.CompletableFuture$Async");
      type.futureField = supplies ? access.offsetOf(task.getClass(), "dep") : -1;
    }
    Object future = type.futureField < 0 ? null : access.read(task, type.futureField);
    return future == null ? task : future;
  }

  /** Names a latch, future or condition that was made or kept at the site. False for all else. */
  @DontInline
  boolean seen(Object value, Site site) {
    if (value.getClass() == Object.class) {
      return false; // Asking further loads the JDK's futures, which a small program never needs.
    }
    String what;
    if (value instanceof CountDownLatch) {
      what = "the opening of latch ";
    } else if (value instanceof CompletableFuture) {
      what = "the completion of future ";
    } else if (value instanceof Condition) {
      what = "a signal on condition ";
    } else {
      return false;
    }
    if (site.waitNode == null) {
      String place = site.className + "." + site.method;
      String name = site.field != null ? site.fieldOwner + "." + site.field : "made in " + place;
      site.waitNode =
          new WaitNode(
              value instanceof CountDownLatch ? WaitNode.Sort.LATCH : WaitNode.Sort.SIGNAL,
              site.domain,
              what + name + (site.field != null ? "" : ":" + site.line),
              what + name);
    }
    // A future that a method returns may be a task's, or one that other code has named.
    if (site.has(Site.FRESH) || value instanceof Condition) {
      Awaitable known = add(value, site.waitNode);
      if (known != null && site.field != null && known.node.tag.lockClass == null) {
        known.node = site.waitNode;
      }
    }
    return true;
  }

  void sweep() {
    awaitables.sweep();
  }

  @DontInline
  private @Nullable Awaitable add(Object object, WaitNode node) {
    Awaitable known = awaitables.add(object, new Awaitable(object, node, namer.tick()));
    if (known == null) {
      limits.reached(Limit.OBJECTS);
    }
    return known;
  }

  /** The type of the application's innermost object inside the JDK's adapters, if there is one. */
  @DontInline
  private @Nullable TypeInfo codeOf(@Nullable Object task) {
    TypeInfo code = null;
    Object inner = task;
    for (int depth = 0; inner != null && depth < DEEPEST_ADAPTER; depth++) {
      TypeInfo type = namer.typeOf(inner);
      if (type.poolWorker) {
        return null; // Its tasks are waited for one by one.
      }
      if (type.taskField == TypeInfo.NOT_LOOKED_UP) {
        type.taskField = taskFieldOf(inner.getClass());
      }
      code = type.inJdk ? code : type;
      inner = type.taskField < 0 ? null : access.read(inner, type.taskField);
    }
    return code;
  }

  /** Only classes of these packages are asked, where the names are known to hold references. */
  @DontInline
  private long taskFieldOf(Class<?> type) {
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      String name = level.getName();
      if (name.startsWith("java.util.concurrent.") || name.startsWith("java.lang.Thread")) {
        for (String field : TASK_FIELDS) {
          long offset = name.contains("$$") ? -1 : access.offsetOf(level, field);
          if (offset >= 0) {
            return offset;
          }
        }
      }
    }
    return -1;
  }
}

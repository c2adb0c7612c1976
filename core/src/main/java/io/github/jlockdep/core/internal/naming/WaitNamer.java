package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.ClassSlot;
import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.support.Limit;
import io.github.jlockdep.core.internal.support.Limits;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the nodes of the things that threads wait for. Every method may run on any thread. */
public final class WaitNamer {
  /** The JDK's adapters keep the application's code in a field of one of these names. */
  private static final List<String> TASK_FIELDS =
      List.of("callable", "runnable", "task", "fn", "target", "holder");

  private static final int DEEPEST_ADAPTER = 6;

  private static final ClassSlot<WaitNode> NOTIFICATIONS = new ClassSlot<>();

  private static final ClassSlot<WaitNode> PERMITS = new ClassSlot<>();
  private static final ClassSlot<WaitNode> RELEASES = new ClassSlot<>();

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
    return node != null && node.spend() ? add(future, node) : null;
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

  /** One of the several permits of the semaphores of a class. */
  public WaitNode ofPermits(Object semaphore, LockClass named) {
    return ofClass(PERMITS, WaitNode.Sort.RESOURCE, "a permit of ", semaphore, named);
  }

  /** A release of a semaphore or synchronizer by a thread that did not take it. */
  public WaitNode ofReleases(Object semaphore, LockClass named) {
    return ofClass(RELEASES, WaitNode.Sort.SIGNAL, "the release of ", semaphore, named);
  }

  private WaitNode ofClass(
      ClassSlot<WaitNode> slot, WaitNode.Sort sort, String words, Object one, LockClass named) {
    WaitNode known = slot.find(named);
    if (known != null) {
      return known;
    }
    Tag tag = namer.find(one);
    Site site = tag == null ? null : tag.site;
    Domain domain = site == null ? namer.typeOf(one).domain : site.domain;
    return slot.putIfAbsent(
        named, new WaitNode(sort, domain, words + named.id.name(), words + named.id.stableName()));
  }

  /** The room in the queues whose items are this node. */
  public WaitNode ofRoom(Object queue, WaitNode items) {
    WaitNode known = items.opposite;
    if (known == null) {
      int words = namer.typeOf(queue).primitive.awaitedAs().length();
      known =
          new WaitNode(
              WaitNode.Sort.SIGNAL,
              items.domain(),
              "room in queue " + items.name.substring(words),
              "room in queue " + items.stableName.substring(words));
      items.opposite = known;
    }
    return known;
  }

  /** The end of a {@code park} on any blocker of this one's class. */
  public WaitNode ofWakeUps(Object blocker) {
    TypeInfo type = namer.typeOf(blocker);
    if (type.ownNode == null) {
      String name = "a wake-up from " + type.sourceName();
      type.ownNode = new WaitNode(WaitNode.Sort.SIGNAL, type.domain, name, name);
    }
    return type.ownNode;
  }

  /** What is known of a primitive, which is named after its class if no site has named it. */
  public @Nullable Awaitable findOrAdd(Object primitive) {
    Awaitable known = find(primitive);
    if (known != null) {
      return known;
    }
    TypeInfo type = namer.typeOf(primitive);
    WaitNode.Sort sort = type.primitive.sort();
    if (sort != null && type.ownNode == null) {
      String name = type.primitive.awaitedAs() + type.name;
      type.ownNode = new WaitNode(sort, type.domain, name, name);
    }
    return addWithinBudget(primitive, type.ownNode);
  }

  /** What is awaited in the object's place: the future of a task, the pool behind a wrapper. */
  public Object delegateOf(Object object) {
    long field = namer.typeOf(object).delegateField;
    Object delegate = field < 0 ? null : access.read(object, field);
    return delegate == null ? object : delegate;
  }

  /**
   * Returns a time that only later acquisitions have. It slows all threads, so it needs a budget.
   */
  public int markTime() {
    return namer.tick();
  }

  /** Names what threads can wait for, if it was made or kept at the site. False for all else. */
  @DontInline
  boolean seen(Object given, Site site) {
    Object value = delegateOf(given);
    PrimitiveFacts primitive = namer.typeOf(value).primitive;
    WaitNode node = nodeAt(site, primitive);
    if (node == null) {
      return false;
    }

    if (site.has(Site.FRESH) || !primitive.onlyIfNew()) {
      Awaitable known = add(value, node);
      if (known != null && site.field != null && known.node.tag.lockClass == null) {
        known.node = node;
      }
    }
    return true;
  }

  /** Like {@link #seen}, in the constructor of a subclass, whose caller may not keep the object. */
  boolean constructed(Object value) {
    TypeInfo type = namer.typeOf(value);
    return type.primitive.sort() != null
        && !type.primitive.onlyIfNew()
        && findOrAdd(value) != null
        && !type.selfLocking;
  }

  private static @Nullable WaitNode nodeAt(Site site, PrimitiveFacts primitive) {
    WaitNode.Sort sort = primitive.sort();
    if (sort != null && site.waitNode == null) {
      String place = site.className + "." + site.method;
      String name =
          primitive.awaitedAs()
              + (site.field != null ? site.fieldOwner + "." + site.field : "made in " + place);
      site.waitNode =
          new WaitNode(sort, site.domain, name + (site.field != null ? "" : ":" + site.line), name);
    }
    return sort == null ? null : site.waitNode;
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

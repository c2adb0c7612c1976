package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/** What is known of the instances of one Java class as locks. */
public final class TypeInfo extends WeakTable.Entry {
  static final long NOT_LOOKED_UP = -2;

  final String name;
  final boolean inJdk;
  final boolean poolWorker;
  final Domain domain;
  final boolean selfLocking;
  final boolean wrapper;
  final List<LockField> lockFields;

  /** Whether instances are good for nothing but locking. */
  final boolean plainLock;

  /** Whether each instance is a class of its own. */
  final boolean constant;

  /** Until an instance has a name of its own, none is hashed to look for one. */
  volatile boolean hasTags;

  @Nullable LockClass lockClass;

  @Nullable WaitNode threadNode;
  @Nullable WaitNode taskNode;

  /** The offsets of the fields in which an adapter of the JDK's keeps its task and its future. */
  long taskField = NOT_LOOKED_UP;

  long futureField = NOT_LOOKED_UP;

  /** The sites that were seen to call a constructor, by their frame. */
  final Map<String, Site> allocators = new HashMap<>(2);

  TypeInfo(Class<?> type, Domains domains, ObjectAccess access) {
    super(type);
    name = Names.ofType(type);
    domain = domains.of(type.getClassLoader());
    inJdk = Names.inJdk(name);
    poolWorker =
        name.equals("java.util.concurrent.ThreadPoolExecutor$Worker")
            || ForkJoinWorkerThread.class.isAssignableFrom(type);
    constant = type == Class.class || Enum.class.isAssignableFrom(type);
    plainLock =
        type == Object.class
            || ReentrantLock.class.isAssignableFrom(type)
            || ReentrantReadWriteLock.class.isAssignableFrom(type)
            || StampedLock.class.isAssignableFrom(type)
            || AbstractOwnableSynchronizer.class.isAssignableFrom(type);
    boolean locksItself = false;
    boolean wraps = true;
    List<LockField> fields = new ArrayList<>();
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      ClassFacts facts = domains.of(level.getClassLoader()).factsOf(level.getName());
      if (facts == null) {
        wraps &= level == Object.class || level == Record.class;
        continue;
      }
      // A few synchronized methods of these do not make every thread or exception a lock.
      locksItself |= facts.selfLocking() && level != Throwable.class && level != Thread.class;
      wraps &= facts.wrapper();
      for (String field : level == Thread.class ? List.<String>of() : facts.lockFields()) {
        long offset = access.offsetOf(level, field);
        if (offset >= 0) {
          fields.add(new LockField(level.getName(), field, offset));
        }
      }
    }
    selfLocking = locksItself;
    lockFields = List.copyOf(fields);
    wrapper = wraps && fields.size() == 1;
    hasTags = constant || plainLock;
  }

  /** The class that a reader would look for: for a lambda, the one that it is written in. */
  String sourceName() {
    int generated = name.indexOf("$$");
    return generated < 0 ? name : name.substring(0, generated);
  }
}

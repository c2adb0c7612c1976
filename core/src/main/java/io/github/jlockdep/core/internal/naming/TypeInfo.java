package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.LockClass;
import io.github.jlockdep.core.internal.support.WeakTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ForkJoinWorkerThread;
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

  /** For a blocker of {@code park}, or a pool without a name: what threads wait for. */
  @Nullable WaitNode ownNode;

  /** The offset of the field in which an adapter of the JDK's keeps its task. */
  long taskField = NOT_LOOKED_UP;

  final PrimitiveFacts primitive;

  /** The offset of the primitive's delegate, or a negative number. */
  final long delegateField;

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
    Class<?> known = type;
    while (known != null && access.primitive(known) == null) {
      known = known.getSuperclass();
    }
    primitive =
        known == null ? PrimitiveFacts.NONE : Objects.requireNonNull(access.primitive(known));
    String delegate = primitive.delegate();
    delegateField = known == null || delegate == null ? -1 : access.offsetOf(known, delegate);
    plainLock = type == Object.class || primitive.lock();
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

  public boolean hasTags() {
    return hasTags;
  }

  /** The class that a reader would look for: for a lambda, the one that it is written in. */
  String sourceName() {
    int generated = name.indexOf("$$");
    return generated < 0 ? name : name.substring(0, generated);
  }
}

package io.github.jlockdep.agent.internal.hangs.jvm;

import io.github.jlockdep.agent.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * A private field of the JDK. Its accessor could be overridden, or take a lock that is part of the
 * hang. Class and type are checked, so a JDK that differs gives {@link Missing} and no wrong value.
 */
public final class JdkField {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();

  private final String name;
  private final @Nullable Class<?> owner;
  private final @Nullable Class<?> type;
  private final long offset;

  /** This JDK does not keep the field as JDK 17 and 25 do. */
  public static final class Missing extends RuntimeException {
    private static final long serialVersionUID = 1;

    Missing(String field) {
      super(field, null, false, false);
    }
  }

  public JdkField(String className, String field) {
    name = className + "." + field;
    owner = Class.forName(Object.class.getModule(), className);
    type = typeOf(owner, field);
    offset = owner == null || type == null ? -1 : UNSAFE.objectFieldOffset(owner, field);
  }

  public JdkField(Class<?> owner, String field) {
    this(owner.getName(), field);
  }

  public boolean exists() {
    return type != null;
  }

  /** Whether the object is of the field's class. */
  public boolean isIn(@Nullable Object holder) {
    return owner != null && owner.isInstance(holder);
  }

  /** Null also for a null holder, so that reads can be chained. */
  public @Nullable Object of(@Nullable Object holder) {
    if (holder == null) {
      return null;
    }
    if (type == null || type.isPrimitive() || !isIn(holder)) {
      throw new Missing(name);
    }
    return UNSAFE.getReference(holder, offset);
  }

  /** For an int or a long. It is 0 for a null holder. */
  public long numberOf(@Nullable Object holder) {
    if (holder == null) {
      return 0;
    }
    if (!isIn(holder) || (type != int.class && type != long.class)) {
      throw new Missing(name);
    }
    return type == int.class ? UNSAFE.getInt(holder, offset) : UNSAFE.getLong(holder, offset);
  }

  private static @Nullable Class<?> typeOf(@Nullable Class<?> owner, String field) {
    try {
      return owner == null ? null : owner.getDeclaredField(field).getType();
    } catch (NoSuchFieldException absent) {
      return null;
    }
  }
}

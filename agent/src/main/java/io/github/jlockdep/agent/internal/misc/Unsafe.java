package io.github.jlockdep.agent.internal.misc;

import java.lang.reflect.Field;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** The signatures that the agent uses of the JDK's class of this name. */
public final class Unsafe {
  private Unsafe() {}

  public static native Unsafe getUnsafe();

  public native long objectFieldOffset(Class<?> owner, String name);

  public native @Nullable Object getReference(Object holder, long offset);

  public native Object staticFieldBase(Field field);

  public native long staticFieldOffset(Field field);

  public native int getInt(Object holder, long offset);

  public native long getLong(@Nullable Object holder, long offset);

  public native void ensureClassInitialized(Class<?> type);

  public native Class<?> defineClass(
      String name,
      byte[] bytes,
      int offset,
      int length,
      @Nullable ClassLoader loader,
      @Nullable ProtectionDomain domain);

  public native Object allocateInstance(Class<?> type) throws InstantiationException;
}

package io.github.jlockdep.agent.internal.lang;

import io.github.jlockdep.agent.internal.hooks.JdkFields;
import io.github.jlockdep.agent.internal.hooks.Watch;
import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.jit.ForceInline;
import io.github.jlockdep.core.internal.naming.Sites;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import io.github.jlockdep.core.internal.validator.waits.Waits;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The hooks where the JVM loads or initializes a class on a thread's behalf. None is woven under
 * {@code waits=false}. Not an API.
 *
 * <p>The JVM holds the monitor of a loader that is not parallel capable while it defines a class
 * there, and while it calls that loader's {@code loadClass}. No instruction shows either.
 */
public final class JLockdepClasses {
  private JLockdepClasses() {}

  /** Reflection uses a class, or a member of one; unless it was told not to initialize it. */
  @ForceInline
  public static void reflects(@Nullable Object used, boolean initializes, int site) {
    if (!Sites.retired(site)) {
      reflectsOn(initializes ? used : null, site);
    }
  }

  /** If the caller holds the monitor itself, this counts as a re-entry, and so adds nothing. */
  public static void loadsClass(Object loader) {
    if (isLockedByJvm(loader) && Thread.holdsLock(loader)) {
      take(loader, /* defines= */ false);
    }
  }

  public static void loadedClass(Object loader) {
    if (isLockedByJvm(loader) && Thread.holdsLock(loader)) {
      JLockdepHooks.exit(loader);
    }
  }

  public static void definesClass(Object loader) {
    if (isLockedByJvm(loader)) {
      take(loader, /* defines= */ true);
    }
  }

  public static void definedClass(Object loader) {
    if (isLockedByJvm(loader)) {
      JLockdepHooks.exit(loader);
    }
  }

  private static boolean isLockedByJvm(Object loader) {
    return loader instanceof ClassLoader known && !JdkFields.isParallelCapable(known);
  }

  @DontInline
  private static void take(Object loader, boolean defines) {
    Watch watch = Watch.current;
    if (watch != null) {
      int site =
          watch.validator.namer.sites.ofLoaderMonitor(watch.validator.namer.domains, defines);
      int flags = defines ? LockFlags.MONITOR : LockFlags.MONITOR | LockFlags.ENTERED;
      watch.acquire(Watch.cachedThread(), loader, loader, site, flags);
    }
  }

  @DontInline
  private static void reflectsOn(@Nullable Object used, int site) {
    Watch watch = Watch.current;
    if (watch == null) {
      return;
    }
    try {
      ThreadLocks thread = watch.thread();
      Waits waits = watch.validator.waits;
      if (thread != null && waits != null) {
        waits.initializers.reflectsOn(thread, classInitializedBy(used), site);
      }
    } catch (Throwable failure) {
      watch.outbox.fault(failure);
    }
  }

  /** The scan passes only the JDK's final classes as members. */
  private static @Nullable Class<?> classInitializedBy(@Nullable Object used) {
    if (used instanceof Member member) {
      boolean initializes =
          member instanceof Constructor || Modifier.isStatic(member.getModifiers());
      return initializes ? member.getDeclaringClass() : null;
    }
    return used instanceof Class<?> type && !type.isArray() ? type : null;
  }
}

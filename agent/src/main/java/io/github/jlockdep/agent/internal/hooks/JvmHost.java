package io.github.jlockdep.agent.internal.hooks;

import io.github.jlockdep.agent.internal.primitives.Primitive;
import io.github.jlockdep.agent.internal.primitives.PrimitiveIndex;
import io.github.jlockdep.core.internal.naming.PrimitiveFacts;
import io.github.jlockdep.core.internal.validator.held.Host;
import io.github.jlockdep.core.internal.validator.held.LockFlags;
import io.github.jlockdep.core.internal.validator.held.ThreadLocks;
import java.util.Arrays;
import java.util.Iterator;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers the validator's questions from the running JVM. */
public class JvmHost implements Host {
  private static final String OWN_PACKAGES = "io.github.jlockdep.agent.internal.";

  private static final String API_PACKAGE = "io.github.jlockdep.";

  static {
    // Its initializer constructs an exception, which must not happen in a hook.
    CurrentStack.capture();
  }

  public final UnwovenMethods unwoven = new UnwovenMethods();

  @Override
  public StackTraceElement[] stack() {
    StackTraceElement[] stack = CurrentStack.capture();
    int kept = 0;
    for (StackTraceElement frame : stack) {
      if (!isOwn(frame.getClassName())) {
        stack[kept++] = frame;
      }
    }
    return Arrays.copyOf(stack, kept);
  }

  @Override
  public boolean mayStillHold(Object lock, int flags) {
    boolean shared = LockFlags.has(flags, LockFlags.SHARED);
    if (LockFlags.kind(flags) == LockFlags.MONITOR) {
      return Thread.holdsLock(lock);
    }
    if (LockFlags.kind(flags) == LockFlags.CUSTOM || LockFlags.kind(flags) == LockFlags.PERMIT) {
      return true;
    }
    if (LockFlags.kind(flags) == LockFlags.SYNCHRONIZER) {
      Object owner = JdkFields.ownerOf((AbstractOwnableSynchronizer) lock);
      return shared || owner == null || owner == Thread.currentThread();
    }
    if (lock instanceof StampedLock stamped) {
      long stamp = JdkFields.stampOf(stamped);
      return shared ? StampedLock.isReadLockStamp(stamp) : StampedLock.isWriteLockStamp(stamp);
    }
    AbstractOwnableSynchronizer sync = (AbstractOwnableSynchronizer) lock;
    return shared ? JdkFields.hasReaders(sync) : JdkFields.ownerOf(sync) == Thread.currentThread();
  }

  @Override
  public boolean holdsUnseenLocks(ThreadLocks thread) {
    return false;
  }

  @Override
  public boolean mayHideLocks(StackTraceElement[] stack) {
    return unwoven.anyIn(stack);
  }

  @Override
  public long offsetOf(Class<?> owner, String field) {
    return JdkFields.offsetOf(owner, field);
  }

  @Override
  public @Nullable Object read(Object holder, long offset) {
    return JdkFields.read(holder, offset);
  }

  @Override
  public @Nullable PrimitiveFacts primitive(Class<?> type) {
    Primitive found =
        type.getClassLoader() == null
            ? PrimitiveIndex.find(type.getName().replace('.', '/'))
            : null;
    return found == null ? null : found.facts();
  }

  @Override
  public int readInt(Object holder, long offset) {
    return JdkFields.readInt(holder, offset);
  }

  @Override
  public Object identityOf(Object lock) {
    return JdkFields.identityOf(lock);
  }

  @Override
  public int hashIfAny(Object object, boolean owned) {
    return MarkWords.hashIfAny(object, owned);
  }

  @Override
  public int hashIfInSight(Object object, boolean owned) {
    return Math.max(0, MarkWords.readHash(object, owned));
  }

  @Override
  public @Nullable StackTraceElement allocatorOf(Object constructed) {
    return StackWalker.getInstance().walk(new FirstCaller(constructed.getClass()));
  }

  private static boolean isOwn(String className) {
    return className.startsWith(OWN_PACKAGES)
        || className.startsWith("java.lang.JLockdep")
        || (className.startsWith(API_PACKAGE) && className.indexOf('.', API_PACKAGE.length()) < 0)
        || className.startsWith("io.github.jlockdep.internal.");
  }

  /** Finds the first frame past the hook and the constructors of a type. */
  private static final class FirstCaller
      implements Function<Stream<StackWalker.StackFrame>, @Nullable StackTraceElement> {
    private final Class<?> type;

    FirstCaller(Class<?> type) {
      this.type = type;
    }

    @Override
    public @Nullable StackTraceElement apply(Stream<StackWalker.StackFrame> frames) {
      for (Iterator<StackWalker.StackFrame> all = frames.iterator(); all.hasNext(); ) {
        StackWalker.StackFrame frame = all.next();
        if (!isOwn(frame.getClassName()) && !constructs(frame)) {
          return frame.toStackTraceElement();
        }
      }
      return null;
    }

    private boolean constructs(StackWalker.StackFrame frame) {
      for (Class<?> level = type; level != null; level = level.getSuperclass()) {
        if (level.getName().equals(frame.getClassName())) {
          return frame.getMethodName().equals("<init>");
        }
      }
      return false;
    }
  }
}

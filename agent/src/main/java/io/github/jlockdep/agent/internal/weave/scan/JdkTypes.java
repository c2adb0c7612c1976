package io.github.jlockdep.agent.internal.weave.scan;

import io.github.jlockdep.agent.internal.primitives.InstanceKind;
import io.github.jlockdep.agent.internal.primitives.Primitive;
import io.github.jlockdep.agent.internal.primitives.PrimitiveIndex;
import io.github.jlockdep.core.internal.naming.Names;
import org.jspecify.annotations.Nullable;

/** What the scan must know of the JDK's types without loading them. Names have slashes. */
public final class JdkTypes {
  static final String OBJECT = "java/lang/Object";
  static final String HASH_MAP = "java/util/concurrent/ConcurrentHashMap";

  /**
   * The JDK's machinery, whose locks no program can reach and under which none of its code runs. So
   * they are in no cycle but among themselves.
   */
  private static final String[] MACHINERY = {
    "java/lang/invoke/",
    "jdk/internal/jimage/",
    "jdk/internal/misc/",
    "jdk/internal/module/",
    "jdk/internal/org/",
    "jdk/internal/perf/",
    "jdk/internal/ref/",
    "sun/instrument/",
    "sun/invoke/",
    "sun/nio/fs/"
  };

  private JdkTypes() {}

  public static boolean isMachinery(String name) {
    for (String prefix : MACHINERY) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  public static boolean inJdk(String name) {
    if (name.startsWith("java/") || name.startsWith("jdk/") || name.startsWith("sun/")) {
      return true;
    }
    return (name.startsWith("javax/") || name.startsWith("com/sun/"))
        && Names.inJdk(name.replace('/', '.'));
  }

  /** Whether {@code java.lang.reflect.Proxy} made the class. */
  public static boolean isProxy(String name) {
    return name.startsWith("jdk/proxy") || name.startsWith("com/sun/proxy/");
  }

  static boolean isLockClass(@Nullable String name) {
    return name != null && PrimitiveIndex.kindOf(name) == InstanceKind.LOCK;
  }

  /** Whether an instance is good for nothing but locking. */
  static boolean isPlainLock(String name) {
    return name.equals(OBJECT) || isLockClass(name);
  }

  static boolean isLockField(String descriptor) {
    return descriptor.startsWith(PrimitiveIndex.LOCKS_PACKAGE, 1)
        && (descriptor.endsWith("/Lock;")
            || descriptor.endsWith("/ReadWriteLock;")
            || isLockClass(descriptor.substring(1, descriptor.length() - 1)));
  }

  static boolean isLockingContainer(String name) {
    return PrimitiveIndex.kindOf(name) == InstanceKind.LOCKING_CONTAINER;
  }

  static boolean mayLock(String name) {
    return isPlainLock(name)
        || isLockingContainer(name)
        || PrimitiveIndex.kindOf(name) == InstanceKind.LOCKS_INSIDE;
  }

  static boolean isAwaitable(@Nullable String name) {
    Primitive primitive = name == null ? null : PrimitiveIndex.find(name);
    return primitive != null && primitive.facts().sort() != null;
  }

  static boolean makesSynchronizedView(String owner, String method) {
    return owner.equals("java/util/Collections") && method.startsWith("synchronized");
  }

  /** Whether nobody would lock what a static field of this type holds. */
  static boolean isValue(String descriptor) {
    return descriptor.startsWith("Ljava/")
        && !descriptor.equals("Ljava/lang/Object;")
        && !descriptor.startsWith("Ljava/io/")
        && !descriptor.equals("Ljava/lang/StringBuffer;")
        && (!descriptor.startsWith("Ljava/util/") || descriptor.startsWith("Ljava/util/regex/"));
  }
}

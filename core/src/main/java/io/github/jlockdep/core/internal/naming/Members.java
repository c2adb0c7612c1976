package io.github.jlockdep.core.internal.naming;

import io.github.jlockdep.core.internal.graph.Hashes;
import io.github.jlockdep.core.internal.support.LongSet;
import io.github.jlockdep.core.internal.support.SpinLock;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * What the classes of one loader declare, as the scan saw it. Reflection would load the types in
 * their signatures, which a hook must not. A member is kept as a hash of its name and descriptor.
 */
public final class Members {
  /** Stands for any method of an interface that is neither abstract nor static. */
  public static final int DEFAULT_METHOD = 1;

  /** Stands for any sign that a class limits the connections that it hands out. */
  public static final int POOL_LIMIT = 2;

  private final SpinLock lock = new SpinLock();
  private @Nullable LongSet declared;

  public static int key(String name, String descriptor) {
    return name.hashCode() * 31 + descriptor.hashCode();
  }

  /** Takes the class's name with dots. */
  public void add(String className, int[] keys, int count) {
    lock.acquire();
    try {
      if (declared == null) {
        declared = new LongSet();
      }
      for (int i = 0; i < count; i++) {
        declared.add(entry(className, keys[i]));
      }
    } finally {
      lock.release();
    }
  }

  public static boolean declares(Domains domains, Class<?> type, int key) {
    Members members = domains.of(type.getClassLoader()).members;
    members.lock.acquire();
    try {
      return members.declared != null && members.declared.contains(entry(type.getName(), key));
    } finally {
      members.lock.release();
    }
  }

  /** A static member initializes the class that declares it, whichever class the code names. */
  public static Class<?> initializedBy(Domains domains, Class<?> named, @Nullable Site site) {
    if (site == null) {
      return named;
    }
    int member = site.member;
    WeakReference<Class<?>> known = site.declarer;
    if (known == null && member != 0) {
      Class<?> found = declarerOf(domains, named, member, site.has(Site.USES_FIELD));
      if (found == null || found == named) {
        site.member = 0;
      } else {
        known = new WeakReference<>(found);
        site.declarer = known;
      }
    }
    Class<?> declarer = known == null ? null : known.get();
    return declarer == null ? named : declarer;
  }

  /** Resolves a static field or method as the JVM does (JVMS 5.4.3.2 and 5.4.3.3). */
  public static @Nullable Class<?> declarerOf(
      Domains domains, Class<?> named, int key, boolean isField) {
    for (Class<?> level = named; level != null; level = level.getSuperclass()) {
      if (declares(domains, level, key)) {
        return level;
      }
      if (isField) {
        for (Class<?> implemented : level.getInterfaces()) {
          Class<?> found = declarerOf(domains, implemented, key, true);
          if (found != null) {
            return found;
          }
        }
      }
    }
    return null;
  }

  private static long entry(String className, int key) {
    return Hashes.mix(Hashes.mix(1, className.hashCode()), key);
  }
}

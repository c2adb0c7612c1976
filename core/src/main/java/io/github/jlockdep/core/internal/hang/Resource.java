package io.github.jlockdep.core.internal.hang;

import io.github.jlockdep.core.internal.model.LockName;
import io.github.jlockdep.core.internal.model.Origin;

/**
 * A lock, or anything else that a thread can wait for.
 *
 * @param key equal for the same object in each sample. Two monitors of one owner may share a key,
 *     so it serves to tell that something has changed, and never to find an owner
 */
public record Resource(Object key, LockName name) {
  /** A lock of which only the type is known. */
  public static Resource lock(Object key, String type) {
    return new Resource(key, LockName.of(type, type, Origin.TYPE));
  }

  /** Something that is no lock. */
  public static Resource other(Object key, String name) {
    return new Resource(key, LockName.of(name, name, Origin.WAIT));
  }

  /** For a helper class inside one of the JDK's synchronizers, the class that programs use. */
  public static String publicName(String type) {
    int nested = type.indexOf('$');
    return nested > 0 && type.startsWith("java.util.concurrent.") && !type.contains("HashMap")
        ? type.substring(0, nested)
        : type;
  }
}

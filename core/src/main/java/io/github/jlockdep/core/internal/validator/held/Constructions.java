package io.github.jlockdep.core.internal.validator.held;

import io.github.jlockdep.core.internal.jit.DontInline;
import io.github.jlockdep.core.internal.naming.Namer;
import org.jspecify.annotations.Nullable;

/**
 * The objects whose constructors one thread is running. Until such an object is handed to other
 * code, no other thread can want its locks, so the order in which they are taken does not matter.
 */
final class Constructions {
  private final @Nullable Object[] unshared = new Object[16];
  private int depth;

  void begin(Object object) {
    if (depth < unshared.length) {
      unshared[depth] = object;
    }
    depth++;
  }

  /** Ends the innermost constructor, and tells whether there was one. */
  boolean end() {
    if (depth == 0) {
      return false;
    }
    if (--depth < unshared.length) {
      unshared[depth] = null;
    }
    return true;
  }

  /** Other threads may know of the object from now on; of all the objects, if it is null. */
  void share(@Nullable Object object) {
    for (int i = 0; i < Math.min(depth, unshared.length); i++) {
      if (object == null || unshared[i] == object) {
        unshared[i] = null;
      }
    }
  }

  @DontInline
  boolean hides(Object lock, Namer namer) {
    for (int i = 0; i < Math.min(depth, unshared.length); i++) {
      Object holder = unshared[i];
      if (holder != null && namer.owns(holder, lock)) {
        return true;
      }
    }
    return false;
  }
}

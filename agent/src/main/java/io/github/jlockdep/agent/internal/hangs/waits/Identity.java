package io.github.jlockdep.agent.internal.hangs.waits;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A key for one object, which neither keeps it alive nor calls its methods. */
final class Identity extends WeakReference<Object> {
  private final int hash;

  Identity(Object object) {
    super(object);
    hash = System.identityHashCode(object);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    Object object = get();
    return other == this
        || (object != null && other instanceof Identity key && key.refersTo(object));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
